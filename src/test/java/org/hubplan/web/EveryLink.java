package org.hubplan.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.List;
import java.util.Map;

/** Follows the links from a page to all whose address holds its own, and searches each form for what is not there. */
final class EveryLink {
    /** Sorts, filters and selections combine without end, so a link is followed only if it has a parameter that is new. */
    private static final String CRAWL = """
            async (start) => {
              const RAW = /[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f-]{22}|\\brules\\.\\w|\\w+s\\[\\d|\\b(max|min)[A-Z]\\w+|\\d\\.\\d{6} ?km|NOT_FOUND/;
              const VALUES_PER_PARAMETER = { concentrator: 3, terminal: 3, format: 9, revision: 3, period: 3, table: 9 };
              const seen = new Map();
              const faults = [];
              const queue = [start];
              let pages = 0;
              const isNew = (url) => [["", ""], ...url.searchParams].filter(([name, value]) => {
                const key = url.pathname.replace(/\\/alternatives\\/\\d+/, "/alternatives/N") + "?" + name;
                const values = seen.get(key) ?? seen.set(key, new Set()).get(key);
                return values.size < (VALUES_PER_PARAMETER[name] ?? 1) && !values.has(value) && values.add(value);
              }).length > 0;
              async function visit(address) {
                const response = await fetch(address);
                const text = await response.text();
                pages++;
                if (!response.ok) {
                  faults.push(`${address}: ${response.status}`);
                } else if (response.headers.get("Content-Type").startsWith("text/html")) {
                  const page = new DOMParser().parseFromString(text, "text/html");
                  const raw = page.querySelector("main").textContent.match(RAW);
                  raw && faults.push(`${address} shows ${raw[0]}`);
                  const links = [...page.querySelectorAll("a[href]")].map((link) => new URL(link.getAttribute("href"), response.url));
                  for (const field of page.querySelectorAll("form[role=search] input:is([type=search], [type=text], :not([type]))")) {
                    const search = new URL(field.form.getAttribute("action") ?? "", response.url);
                    search.search = new URLSearchParams([...new FormData(field.form)].filter(([, value]) => value));
                    search.searchParams.set(field.name, "nothing like it");
                    search.searchParams.set("searched-" + field.name, "");
                    links.push(search);
                  }
                  queue.push(...links.filter((url) => url.origin === location.origin && url.pathname.includes(start) && isNew(url)).map((url) => url.pathname + url.search));
                }
              }
              while (queue.length > 0) {
                await Promise.all(queue.splice(0, 3).map(visit));
              }
              return { pages, faults };
            }""";

    private EveryLink() {}

    /** Fails for an error status, and for an id, a field's path or a figure that was meant for programs. */
    static void leadsToAPlainPage(Page page, String start, int leastPages) {
        page.navigate("/");
        Map<?, ?> found = (Map<?, ?>) page.evaluate(CRAWL, start);
        assertThat((List<?>) found.get("faults")).isEmpty();
        assertThat((Integer) found.get("pages")).isGreaterThan(leastPages);
    }
}
