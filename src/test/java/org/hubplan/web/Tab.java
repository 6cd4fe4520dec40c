package org.hubplan.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** One page of the browser. Closing it fails the test if it logged an error or asked anything of another host. */
public final class Tab implements AutoCloseable {
    private static final double PATIENCE_MILLISECONDS = 90_000;

    private final BrowserContext context;
    private final Page page;
    private final List<String> complaints = new ArrayList<>();
    private final List<String> hosts = new ArrayList<>();

    Tab(BrowserContext context, String server) {
        this.context = context;
        hosts.add(server);
        context.setDefaultTimeout(PATIENCE_MILLISECONDS);
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLISECONDS);
        page = context.newPage();
        page.onPageError(complaints::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                complaints.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (hosts.stream().noneMatch(host -> request.url().startsWith(host + "/"))) {
                complaints.add("A request to another host: " + request.url());
            }
        });
        page.onDialog(dialog -> {
            if (!List.of("confirm", "beforeunload").contains(dialog.type())) {
                complaints.add("A script opened a dialog: " + dialog.message());
            }
            dialog.accept();
        });
    }

    public Page page() {
        return page;
    }

    public void awaitMap() {
        String wanted = page.locator("#map-state").getAttribute("data-plan");
        PlaywrightAssertions.assertThat(page.locator("#map")).hasAttribute("data-drawn", wanted);
    }

    public void allow(String host) {
        hosts.add(host);
    }

    Locator find(String selector) {
        return page.locator(selector);
    }

    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator link(String name) {
        return page.getByRole(
                        AriaRole.LINK, new Page.GetByRoleOptions().setName(name).setExact(true))
                .first();
    }

    Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    void upload(String field, String name, String content) {
        find("input[name=" + field + "]")
                .setInputFiles(new FilePayload(name, "text/plain", content.getBytes(StandardCharsets.UTF_8)));
    }

    /** Waits for the text, and checks that none of the tests' markup has become an element. */
    void shows(String text) {
        PlaywrightAssertions.assertThat(find("main")).containsText(text);
        assertThat(find("[data-injected]").count()).isZero();
    }

    /** Chromium logs each answer with an error status, also one that is a page of ours. */
    void wasRefusedWith(int status) {
        assertThat(complaints.removeIf(complaint -> complaint.contains("responded with a status of " + status)))
                .isTrue();
    }

    /** Checks the page as it stands at the widths of a phone and of a desk. */
    void inspect(String name) {
        Inspection inspection = new Inspection();
        inspection.of(page, name);
        if (name.startsWith("decision")) {
            inspection.print(page, name);
        }
        inspection.assertNoFaults();
    }

    void pointAtMapCentre() {
        BoundingBox map = find("#map").boundingBox();
        page.mouse().move(map.x + map.width / 2, map.y + map.height / 2);
    }

    @Override
    public void close() {
        context.close();
        assertThat(complaints).isEmpty();
    }
}
