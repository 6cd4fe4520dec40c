package org.hubplan.web.page;

import io.quarkus.qute.TemplateExtension;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hubplan.decisions.Decision;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Metric;
import org.hubplan.model.Position;
import org.hubplan.model.Rules;
import org.hubplan.model.Size;
import org.hubplan.model.result.Figure;
import org.hubplan.model.result.Outcome;
import org.hubplan.runs.Run;
import org.hubplan.runs.RunState;
import org.hubplan.schedules.Schedule;
import org.hubplan.schedules.ScheduleState;
import org.hubplan.solver.settings.AlternativesSettings;
import org.hubplan.solver.settings.DifferBy;
import org.hubplan.solver.settings.SolverSettings;
import org.hubplan.studies.Study;
import org.hubplan.studies.StudyProgress;
import org.jspecify.annotations.Nullable;

/** Runs, rules and settings in a planner's words. Templates call these as {@code describe:rules(run.rules)}. */
@TemplateExtension(namespace = "describe")
public final class Describe {
    private static final int MOST_NAMED = 6;
    private static final Pattern OF_SIZE = Pattern.compile("sizes\\[(\\d{1,9})]\\.?(.*)");

    /** @param tone good, warning, bad, busy or quiet; each has a sign of its own beside its colour */
    public record Status(String text, String tone) {}

    private Describe() {}

    public static String name(Run run) {
        String name = run.name();
        if (name == null || name.isBlank()) {
            return "Run " + Show.brief(run.id());
        }
        String scenario = run.scenario();
        return scenario != null && name.endsWith(scenario)
                ? name.substring(0, name.length() - scenario.length()) + scenario(scenario)
                : name;
    }

    /** The most useful page of a run. */
    public static String address(Run run) {
        return "/runs/" + run.id() + (run.state().hasEnded() && run.alternativeCount() > 0 ? "/alternatives" : "");
    }

    public static Status status(RunState state, @Nullable Outcome outcome) {
        return switch (state) {
            case QUEUED -> new Status("Queued", "quiet");
            case RUNNING -> new Status("Running", "busy");
            case FAILED -> new Status("Failed", "bad");
            case CANCELLED -> new Status("Cancelled", "quiet");
            case SUCCEEDED -> outcome == null ? new Status("Finished", "good") : found(outcome);
        };
    }

    /** A study succeeds once all its runs have, whatever they found. */
    public static Status ofStudy(Study study) {
        StudyProgress runs = study.progress();
        if (study.state() != RunState.SUCCEEDED || runs.withPlan() == runs.total()) {
            return status(study.state(), null);
        }
        return runs.withPlan() == 0
                ? new Status("No plan in any run", "bad")
                : new Status(
                        "No plan in " + Show.number(runs.total() - runs.withPlan()) + " of "
                                + Show.count(runs.total(), "run"),
                        "warning");
    }

    public static Status ofSchedule(Schedule schedule) {
        if (schedule.state() != ScheduleState.ACTIVE) {
            return new Status(Show.words(schedule.state()), "quiet");
        }
        return schedule.obstacle() == null ? new Status("Active", "good") : new Status("Cannot submit", "bad");
    }

    /** What a plan's extra cost is counted from. */
    public static String overBest(Run run) {
        if (run.editedFrom() != null) {
            return "Over the search’s best";
        }
        return run.rules().allowUnserved() == null ? "Over the cheapest plan found" : "Over rank 1";
    }

    public static Status standing(Decision.State state) {
        return new Status(Show.words(state), state == Decision.State.IN_FORCE ? "good" : "quiet");
    }

    public static List<String> rules(Rules rules) {
        return rules.sentences();
    }

    public static String inWords(String message) {
        return PlainWords.message(message);
    }

    public static String scenario(String name) {
        return PlainWords.scenario(name);
    }

    /** Such as "ports 24, power 1.5". */
    public static String amounts(Map<String, Double> amounts) {
        return amounts.entrySet().stream()
                .map(amount -> amount.getKey() + " " + Show.exact(amount.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** All that a concentrator says beyond one capacity and one opening cost. */
    public static List<String> limits(Concentrator site) {
        List<String> lines =
                new ArrayList<>(site.sizes().stream().map(Describe::size).toList());
        String others = Stream.of(
                        site.tier() == 1 ? null : "tier " + site.tier(),
                        installed(site.installed()),
                        site.runningCost() == 0 ? null : runningCost(site.runningCost()),
                        site.loadCost() == 0 ? null : loadCost(site.loadCost()),
                        site.capacities().isEmpty() ? null : amounts(site.capacities()),
                        site.maxTerminals() == null ? null : "at most " + Show.count(site.maxTerminals(), "terminal"),
                        site.minLoad() == 0 ? null : "least load " + Show.exact(site.minLoad()),
                        site.zone() == null ? null : "zone " + site.zone())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
        if (!others.isEmpty()) {
            lines.add(others);
        }
        return lines;
    }

    private static String size(Size size) {
        return "%s: capacity %s%s, cost %s%s%s"
                .formatted(
                        size.name(),
                        Show.exact(size.capacity()),
                        size.capacities().isEmpty() ? "" : ", " + amounts(size.capacities()),
                        Show.exact(size.openingCost()),
                        size.runningCost() == null ? "" : ", " + runningCost(size.runningCost()),
                        size.loadCost() == null ? "" : ", " + loadCost(size.loadCost()));
    }

    private static String runningCost(double cost) {
        return "running cost " + Show.exact(cost);
    }

    private static String loadCost(double cost) {
        return "cost per unit of load " + Show.exact(cost);
    }

    private static @Nullable String installed(@Nullable String size) {
        return size == null ? null : size.equals(Concentrator.ALL_INSTALLED) ? "installed" : size + " is installed";
    }

    public static String solver(SolverSettings settings) {
        SolverSettings resolved = settings.resolved();
        String method = switch (Objects.requireNonNull(resolved.algorithm())) {
            case HYBRID -> "Hybrid search";
            case GA -> "Genetic algorithm";
            case GREEDY -> "Greedy";
        };
        return settings.workLimit() != null
                ? method + ", " + Show.count(settings.workLimit(), "step")
                : method + ", up to " + Show.seconds(resolved.timeLimitSeconds());
    }

    public static String wanted(AlternativesSettings wanted) {
        Figure traded = wanted.tradeOff();
        String unit = wanted.differBy() == DifferBy.SITES ? "site" : "terminal";
        return "Up to " + Show.number(wanted.count())
                + (traded != null
                        ? ", trading cost against " + Show.figure(traded).toLowerCase(Locale.ROOT)
                        : ", each differing in at least "
                                + Show.count(Objects.requireNonNullElse(wanted.minDifference(), 1), unit))
                + (wanted.withinPercent() == null
                        ? ""
                        : ", within " + Show.percent(wanted.withinPercent()) + " of the best");
    }

    /** What a link costs where none are listed. */
    public static String costs(@Nullable Object metric) {
        return Metric.named(String.valueOf(metric))
                .map(named -> switch (named) {
                    case GEODESIC -> "costs its length in km";
                    case EUCLIDEAN -> "costs its length";
                    case EUCLIDEAN_ROUNDED -> "costs its rounded length";
                })
                .orElse("");
    }

    /** A field of a site or a link. */
    public static String column(String field) {
        Matcher ofSize = OF_SIZE.matcher(field);
        if (ofSize.matches()) {
            String size = "size " + (Integer.parseInt(ofSize.group(1)) + 1);
            return ofSize.group(2).isEmpty() ? Show.words(size) : column(ofSize.group(2)) + " of " + size;
        }
        return switch (field) {
            case "lat" -> "Latitude";
            case "lon" -> "Longitude";
            case "current" -> "Concentrator today";
            case "maxTerminals" -> "Most terminals";
            case "minLoad" -> "Least load";
            case "loadCost" -> "Cost per unit of load";
            default ->
                field.contains(".")
                        ? (field.startsWith("forecast")
                                        ? "Demand in "
                                        : field.startsWith("demand") ? "Demand for " : "Capacity for ")
                                + field.substring(field.indexOf('.') + 1)
                        : Show.words(field);
        };
    }

    public static String value(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> item instanceof Size size ? size(size) : value(item))
                    .collect(Collectors.joining("; "));
        }
        if (value instanceof Map<?, ?> byName) {
            return byName.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + value(entry.getValue()))
                    .collect(Collectors.joining("; "));
        }
        if (value instanceof Boolean yes) {
            return yes ? "yes" : "no";
        }
        return value instanceof Number number ? Show.exact(number) : Objects.toString(value, "none");
    }

    public static String position(@Nullable Position position) {
        if (position instanceof Position.Geographic place) {
            return "lat " + Decimals.text(place.lat()) + ", lon " + Decimals.text(place.lon());
        }
        return position == null ? "–" : "x " + Decimals.text(position.x()) + ", y " + Decimals.text(position.y());
    }

    /** The first few of many ids. */
    public static String some(List<String> ids) {
        return ids.size() <= MOST_NAMED
                ? String.join(", ", ids)
                : String.join(", ", ids.subList(0, MOST_NAMED)) + " and " + Show.number(ids.size() - MOST_NAMED)
                        + " more";
    }

    private static Status found(Outcome outcome) {
        return switch (outcome) {
            case OPTIMAL -> new Status("Proved optimal", "good");
            case FEASIBLE -> new Status("Plan not proved", "warning");
            case INFEASIBLE -> new Status("No plan exists", "bad");
            case UNKNOWN -> new Status("No plan found", "warning");
        };
    }
}
