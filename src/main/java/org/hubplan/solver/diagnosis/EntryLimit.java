package org.hubplan.solver.diagnosis;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;
import org.hubplan.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A rule that is eased by dropping some of its entries.
 *
 * @param <E> an entry
 */
final class EntryLimit<E> implements Lever {
    private final Rule<?> rule;
    private final List<E> entries;
    private final Function<List<E>, @Nullable Object> valueOf;
    private final BiPredicate<Witness, E> isInTheWay;
    private final Function<List<E>, String> advice;

    private EntryLimit(
            Rule<?> rule,
            List<E> entries,
            Function<List<E>, @Nullable Object> valueOf,
            BiPredicate<Witness, E> isInTheWay,
            Function<List<E>, String> advice) {
        this.rule = rule;
        this.entries = entries;
        this.valueOf = valueOf;
        this.isInTheWay = isInTheWay;
        this.advice = advice;
    }

    /** Those of the scenario's rules that are of this kind. */
    static List<Lever> in(Scenario scenario) {
        Rules rules = scenario.rules();
        NamedSites names = new NamedSites(scenario.network());
        Function<List<String>, String> group = ids -> Words.list(ids, names::terminal);
        return Stream.<EntryLimit<?>>of(
                        listed(
                                Rule.CLOSED,
                                rules,
                                (plan, site) -> terminalsOn(plan, site) > 0,
                                sites -> "reopen " + Words.list(sites, names::concentrator)),
                        listed(
                                Rule.REQUIRED,
                                rules,
                                (plan, site) -> terminalsOn(plan, site) == 0,
                                sites -> "stop requiring " + Words.list(sites, names::concentrator)),
                        pins(requireNonNullElse(rules.pinned(), Map.of()), names),
                        listed(
                                Rule.FORBIDDEN,
                                rules,
                                EntryLimit::uses,
                                links -> "allow the link "
                                        + Words.list(
                                                links,
                                                link -> "from %s to %s"
                                                        .formatted(
                                                                names.terminal(link.terminal()),
                                                                names.concentrator(link.concentrator())))),
                        listed(
                                Rule.TOGETHER,
                                rules,
                                (plan, ids) -> homes(plan, ids).distinct().count() > 1,
                                groups -> "stop keeping " + Words.list(groups, ids -> group.apply(ids) + " together")),
                        listed(
                                Rule.APART,
                                rules,
                                (plan, ids) -> served(plan, ids).distinct().count()
                                        < served(plan, ids).count(),
                                groups -> "stop keeping " + Words.list(groups, ids -> group.apply(ids) + " apart")))
                .filter(limit -> !limit.entries.isEmpty())
                .map(Lever.class::cast)
                .toList();
    }

    /** The need for backups at all. */
    static Lever backups(Rules.Backup shares) {
        return new EntryLimit<>(
                Rule.BACKUP,
                List.of(shares),
                kept -> kept.isEmpty() ? null : shares,
                (plan, entry) -> !plan.plan().has(DecisionKind.BACKUP),
                dropped -> "do without backups");
    }

    private static <E> EntryLimit<E> listed(
            Rule<List<E>> rule, Rules rules, BiPredicate<Witness, E> isInTheWay, Function<List<E>, String> advice) {
        return new EntryLimit<>(rule, requireNonNullElse(rule.in(rules), List.of()), kept -> kept, isInTheWay, advice);
    }

    private static EntryLimit<Map.Entry<String, String>> pins(Map<String, String> pins, NamedSites names) {
        return new EntryLimit<>(
                Rule.PINNED,
                List.copyOf(pins.entrySet()),
                kept -> kept.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                (plan, pin) -> home(plan, pin.getKey()) != site(plan, pin.getValue()),
                dropped -> "unpin " + Words.list(dropped, pin -> names.terminal(pin.getKey())));
    }

    @Override
    public String field() {
        return rule.field();
    }

    @Override
    public String words() {
        return "the rule " + rule.name();
    }

    @Override
    public void lift(Amendment amendment) {
        amendment.rules().drop(rule);
    }

    @Override
    public List<Adjustment> changesFor(Witness witness) {
        return IntStream.range(0, entries.size())
                .filter(index -> isInTheWay.test(witness, entries.get(index)))
                .mapToObj(index -> Adjustment.dropping(this, index))
                .toList();
    }

    @Override
    public void apply(List<Adjustment> changes, Amendment amendment) {
        Set<Integer> dropped = changes.stream().map(Adjustment::item).collect(Collectors.toSet());
        List<E> kept = IntStream.range(0, entries.size())
                .filter(index -> !dropped.contains(index))
                .mapToObj(entries::get)
                .toList();
        amendment.rules().setUntyped(rule, valueOf.apply(kept));
    }

    @Override
    public String advice(List<Adjustment> changes) {
        return advice.apply(
                changes.stream().map(change -> entries.get(change.item())).toList());
    }

    private static boolean uses(Witness plan, Rules.Link link) {
        int terminal = plan.scenario().network().terminalIndex(link.terminal());
        int site = site(plan, link.concentrator());
        return plan.plan().concentratorOf(terminal) == site || plan.plan().backupOf(terminal) == site;
    }

    private static int terminalsOn(Witness plan, String site) {
        return plan.assessment().terminalCounts().get(site(plan, site));
    }

    private static IntStream served(Witness plan, List<String> terminals) {
        return homes(plan, terminals).filter(home -> home != Network.NONE);
    }

    private static IntStream homes(Witness plan, List<String> terminals) {
        return terminals.stream().mapToInt(terminal -> home(plan, terminal));
    }

    private static int home(Witness plan, String terminal) {
        return plan.plan().concentratorOf(plan.scenario().network().terminalIndex(terminal));
    }

    private static int site(Witness plan, String id) {
        return plan.scenario().network().concentratorIndex(id);
    }
}
