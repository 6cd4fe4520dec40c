package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a concentrator has been equipped with.
 *
 * @param size the name of one of its sizes; null for the whole site, at any size
 */
public record Equipment(String concentrator, @Nullable String size) {
    /** All that is paid for on a scenario's network once a plan, or a programme's first period, has been carried out. */
    public static List<Equipment> after(Scenario scenario, Plan plan) {
        Assessment assessment = new Checker(scenario).assess(plan);
        List<Equipment> paid = new ArrayList<>();
        for (int index = 0; index < scenario.network().concentrators().size(); index++) {
            Concentrator site = scenario.network().concentrators().get(index);
            String size = (assessment.isInUse(index) ? site.installedAt(plan.sizeOf(index)) : site).installed();
            if (size != null) {
                paid.add(new Equipment(site.id(), size.equals(Concentrator.ALL_INSTALLED) ? null : size));
            }
        }
        return paid;
    }

    /** The network with these installed too. Sites and sizes that it lacks are passed over. */
    public static Network installIn(Network network, List<Equipment> all) {
        List<Concentrator> sites = new ArrayList<>(network.concentrators());
        for (Equipment own : all) {
            if (own.savesMoneyIn(network)) {
                int index = network.concentratorIndex(own.concentrator);
                Concentrator equipped = own.at(sites.get(index));
                sites.set(index, equipped.paid() > sites.get(index).paid() ? equipped : sites.get(index));
            }
        }
        return sites.equals(network.concentrators())
                ? network
                : network.withSites(network.terminals(), sites, network.links());
    }

    /** Whether the network has this site and size, and would still charge for it. */
    public boolean savesMoneyIn(Network network) {
        int index = network.concentratorIndex(concentrator);
        Concentrator site =
                index == Network.NONE ? null : network.concentrators().get(index);
        return site != null && (size == null || site.sizeIndex(size) != Network.NONE) && at(site).paid() > site.paid();
    }

    private Concentrator at(Concentrator site) {
        return site.toBuilder()
                .installed(requireNonNullElse(size, Concentrator.ALL_INSTALLED))
                .build();
    }

    /** The value of the rule {@code installed}. */
    record Type() implements RuleType<List<Equipment>> {
        @Override
        public Rule.Kind kind() {
            return Rule.Kind.EQUIPMENT;
        }

        @Override
        public @Nullable List<Equipment> canonical(List<Equipment> all, String field, InputErrors errors) {
            if (all.stream().anyMatch(own -> own == null || own.concentrator == null)) {
                errors.add(field, "each entry needs a concentrator");
                return null;
            }
            return RuleType.sorted(
                    all,
                    Comparator.comparing(Equipment::concentrator)
                            .thenComparing(own -> requireNonNullElse(own.size, "")));
        }

        @Override
        public void checkSites(List<Equipment> all, String field, Network network, InputErrors errors) {
            for (Equipment own : all) {
                int index = network.concentratorIndex(own.concentrator);
                RuleType.checkConcentrator(own.concentrator, field, network, errors);
                if (index != Network.NONE
                        && own.size != null
                        && network.concentrators().get(index).sizeIndex(own.size) == Network.NONE) {
                    errors.add(field, "\"%s\" has no size \"%s\"".formatted(own.concentrator, own.size));
                }
            }
        }

        @Override
        public String text(List<Equipment> all) {
            return RuleType.some(
                    all.stream()
                            .map(own -> own.concentrator + (own.size == null ? "" : " as " + own.size))
                            .toList(),
                    ", ");
        }
    }
}
