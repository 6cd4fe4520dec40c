package org.hubplan.web.networks;

import io.quarkus.qute.TemplateExtension;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.formats.imports.ImportReport;
import org.hubplan.formats.imports.TableReport;
import org.hubplan.model.InputError;
import org.hubplan.model.Limits;
import org.hubplan.model.Reading;
import org.hubplan.model.Rule;
import org.hubplan.web.page.Form;
import org.jspecify.annotations.Nullable;

/** The importer advises in command-line flags. On the page the same options are fields, so the advice names those. */
public final class ImportAdvice {
    private static final List<Map.Entry<String, String>> WORDING = List.of(
            Map.entry("name the column with --column \\S+=HEADING", "choose its column below"),
            Map.entry(
                    "name it with --column \\w+\\.FIELD=HEADING, where FIELD is .* or (\\S+)",
                    "choose it for a field below, or head it $1 for a further resource"),
            Map.entry("give --column links\\.(terminal|concentrator)=#1", "choose the first column as the $1 below"),
            Map.entry("add --column \\w+\\.\\w+=(?=$|[ ,.])", "choose “No column” for it below"),
            Map.entry(
                    "--column \\S+=(HEADING|#\\d+) (and|or) --column \\S+=(HEADING|#\\d+)", "the column choices below"),
            Map.entry("--column( \\w+\\.\\w+=(HEADING|#\\d+)?)?", "the column choices below"),
            Map.entry("give --skip unlisted", "tick “Unlisted sites”"),
            Map.entry("give --skip no-position", "tick “No position”"),
            Map.entry("give --skip repeated", "tick “Repeats”"),
            Map.entry("give --skip faulty", "tick “Any error”"),
            Map.entry("give --skip hidden", "tick “Hidden”"),
            Map.entry("--skip\\b", "“Leave out”"),
            Map.entry("give --ids numbers", "set “Ids” to “Numbers”"),
            Map.entry("--terminals\\b", "“Terminals”"),
            Map.entry("--concentrators\\b", "“Concentrators”"),
            Map.entry("--links\\b", "“Links”"),
            Map.entry("--sizes\\b", "“Sizes”"),
            Map.entry("--uplinks\\b", "“Uplinks”"),
            Map.entry(
                    "with the rule linkCostFactor", "as “" + Rule.LINK_COST_FACTOR.label() + "” when you submit a run"),
            Map.entry(
                    "give the rule weightByDemand",
                    "tick “" + Rule.WEIGHT_BY_DEMAND.label() + "” when you submit a run"),
            Map.entry("--capacity( N)?\\b", "“Capacity for all”"),
            Map.entry("--demand( N)?\\b", "“Demand for all”"),
            Map.entry("--candidates( terminals| junctions)?", "“Candidate sites”"),
            Map.entry("--opening-cost\\b", "“Opening cost for all”"),
            Map.entry("--split-above\\b", "“Split demands above”"),
            Map.entry("--routes\\b", "“Routes”"),
            Map.entry("--route-cost-default\\b", "“Cable on other lines”"),
            Map.entry("--trench-cost-default\\b", "“Digging on other lines”"),
            Map.entry("--trench-cost\\b", "“Digging, per length”"),
            Map.entry("--drop-cost\\b", "“Drop, per length”"),
            Map.entry("--route-unit\\b", "“Prices are per”"),
            Map.entry("--route-reach\\b", "“Longest drop”"),
            Map.entry("--route-cost\\b", "“Cable, per length”"),
            Map.entry("--route-layer\\b", "“Layer of routes”"),
            Map.entry("--route-gap\\b", "“Close gaps up to”"),
            Map.entry("--nearest\\b", "“Links per terminal”"),
            Map.entry("as in --crs (\\S+)", "as $1 in “Coordinate system”"),
            Map.entry("give --crs\\b", "fill in “Coordinate system”"),
            Map.entry("give --metric geodesic", "set “Distances” to “Kilometres on the globe”"),
            Map.entry("give --metric euclidean", "set “Distances” to “On a plane”"),
            Map.entry("Leave out --metric", "Set “Distances” to “Automatic”"),
            Map.entry("(?<=the |Its )(opening|running|load)Cost", "$1 cost"),
            Map.entry("--crs\\b", "“Coordinate system”"),
            Map.entry("--problem\\b", "“Problem number”"),
            Map.entry("--decimal\\b", "“Decimal mark”"),
            Map.entry("--metric\\b", "“Distances”"),
            Map.entry("--charset\\b", "“Encoding”"),
            Map.entry("--separator\\b", "“Separator”"),
            Map.entry("--sheet (\\w+)=(?:SHEET|FOLDER)", "“Sheet of $1”"));

    private ImportAdvice() {}

    /** The value of the importer's {@code column} option that takes a field from the column with this heading. */
    @TemplateExtension
    public static String choice(TableReport table, String field, String heading) {
        return table.table() + "." + field + "=" + heading;
    }

    /** The fields that the table can have, and the further resources that it has or that the planner has unmapped. */
    @TemplateExtension
    public static List<String> choices(TableReport table, Form form) {
        String prefix = table.table() + ".";
        Stream<String> chosen = form.values("column").stream()
                .filter(value -> value.startsWith(prefix) && value.contains("="))
                .map(value -> value.substring(prefix.length(), value.indexOf('=')));
        return Stream.of(table.table().fieldNames().stream(), table.mapping().keySet().stream(), chosen)
                .flatMap(fields -> fields)
                .distinct()
                .toList();
    }

    @TemplateExtension
    public static boolean isUnlimited(ImportReport.Understood network) {
        return network.totalCapacity().doubleValue() >= Limits.AMOUNT;
    }

    /** Whether the planner, and not the importer, chose the field's column. */
    @TemplateExtension
    public static boolean isChosen(TableReport table, String field, Form form) {
        return form.values("column").stream().anyMatch(value -> value.startsWith(choice(table, field, "")));
    }

    /** The chosen column that the table has not, as after a heading was mended; else null. */
    @TemplateExtension
    public static @Nullable String lostChoice(TableReport table, String field, Form form) {
        String prefix = choice(table, field, "");
        return form.values("column").stream()
                .filter(value -> value.startsWith(prefix) && !value.equals(prefix))
                .map(value -> value.substring(prefix.length()))
                .filter(heading -> !table.columns().contains(heading))
                .findFirst()
                .orElse(null);
    }

    /** What the planner has answered, and no other control on the page holds: it stays until it is unticked. */
    static List<Reading> answers(Form form, @Nullable ImportReport report) {
        List<TableReport> shown = report == null ? List.of() : report.tables();
        Stream<Reading> columns = form.values("column").stream()
                .filter(value ->
                        value.contains("=") && shown.stream().noneMatch(table -> value.startsWith(table.table() + ".")))
                .map(value -> Reading.of(
                        value.replaceFirst("^(\\w+)\\.([^=]*)=", "the $2 of the $1 is in the column ")
                                .replaceFirst("the column $", "no column"),
                        "column",
                        value));
        return Stream.concat(ImportOptions.readingsOf(form.values("assume")).stream(), columns)
                .distinct()
                .toList();
    }

    static ImportReport inPageWords(ImportReport report) {
        return new ImportReport(
                report.understood(), report.tables(), reworded(report.warnings()), reworded(report.errors()));
    }

    private static List<InputError> reworded(List<InputError> notes) {
        return notes.stream().map(note -> note.saying(reworded(note.message()))).toList();
    }

    private static String reworded(String message) {
        String text = message;
        for (Map.Entry<String, String> wording : WORDING) {
            text = text.replaceAll(wording.getKey(), wording.getValue());
        }
        return text;
    }
}
