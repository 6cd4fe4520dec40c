package org.hubplan.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.formats.imports.ImportReport;
import org.hubplan.formats.imports.TableReport;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.Decimals;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Rules;

/** Says in a few lines what was read and what is minimised, so that no plan answers a question that was not asked. */
final class ImportSummary {
    private ImportSummary() {}

    static void print(ImportReport report, Network network, Rules rules, PrintWriter out) {
        report.tables().forEach(table -> out.println(describe(table)));
        if (report.understood() != null) {
            ImportText.printUnderstood(report.understood(), out);
        }
        printObjective(report, network, rules, out);
    }

    private static String describe(TableReport table) {
        String fields = table.mapping().entrySet().stream()
                .map(entry -> plain(entry.getKey()).equals(plain(entry.getValue()))
                        ? entry.getKey()
                        : entry.getKey() + " from " + Texts.quote(entry.getValue()))
                .collect(Collectors.joining(", "));
        return "Read the %s of %s%s."
                .formatted(
                        table.table(),
                        Texts.printable(table.origin().label()),
                        !table.layout().equals("list")
                                ? ": a matrix with " + table.layout().replace('-', ' ')
                                : fields.isEmpty() ? "" : ": " + fields);
    }

    private static String plain(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("^geometry\\.|[ _]", "");
    }

    static void printObjective(ImportReport report, Network network, Rules rules, PrintWriter out) {
        String links = linkCosts(report, network)
                + (rules.linkCostFactor() == null ? "" : " x " + Decimals.text(rules.linkCostFactor()))
                + (rules.weightByDemand() == null ? "" : " x demand")
                + (rules.backup() == null ? "" : ", of homes and backups");
        List<String> terms = new ArrayList<>(List.of(links));
        boolean opens = network.concentrators().stream()
                .anyMatch(site ->
                        site.openingCost() > 0 || site.sizes().stream().anyMatch(size -> size.openingCost() > 0));
        if (network.hasTrenches()) {
            terms.add("trenches");
        }
        if (opens) {
            terms.add("opening costs");
        }
        if (rules.moveCost() != null) {
            terms.add("move costs");
        }
        if (rules.unservedPenalty() != null) {
            terms.add("penalties for unserved demand");
        }
        boolean bare = network.routes() != null ? !network.routes().isPriced() : network.links() == null;
        out.println("Minimising %s%s%s"
                .formatted(
                        rules.allowUnserved() == null ? "" : "unserved demand, and then ",
                        String.join(" + ", terms),
                        network.units().link() != null && rules.linkCostFactor() == null
                                ? ". Give --rules a file that prices the links, such as {\"linkCostFactor\": 1200}."
                                : !opens
                                        ? "; no opening costs."
                                        : bare && rules.linkCostFactor() == null
                                                ? ". A unit of length costs 1; the rule linkCostFactor sets its price."
                                                : "."));
    }

    private static String linkCosts(ImportReport report, Network network) {
        String unit = network.metric() == Metric.GEODESIC ? " in km" : "";
        if (network.routes() != null) {
            return network.routes().isPriced()
                    ? "the cost of the links along the routes"
                    : "link lengths along the routes" + unit;
        }
        if (network.links() == null) {
            return switch (String.valueOf(network.metric())) {
                case "geodesic" -> "straight link lengths in km";
                case "euclidean" -> "straight link lengths on the plane";
                default -> "straight link lengths on the plane, rounded";
            };
        }
        return report.tables().stream()
                .filter(table ->
                        table.table() == TableKind.LINKS && table.mapping().containsKey("cost"))
                .map(table -> "the links' " + Texts.quote(table.mapping().getOrDefault("cost", "")))
                .findFirst()
                .orElse("the listed link costs");
    }
}
