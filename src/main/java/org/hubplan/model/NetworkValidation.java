package org.hubplan.model;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The conditions under which a network makes sense. Whether it can be solved is not one of them. */
final class NetworkValidation {
    private final Network network;
    private final InputErrors errors = new InputErrors();

    private NetworkValidation(Network network) {
        this.network = network;
    }

    static void check(Network network) {
        NetworkValidation validation = new NetworkValidation(network);
        validation.checkText(() -> "name", network.name(), Limits.NAME_LENGTH);
        validation.checkSites("terminals", network.terminals(), Limits.TERMINALS, network::terminalIndex);
        validation.checkSites(
                "concentrators", network.concentrators(), Limits.CONCENTRATORS, network::concentratorIndex);
        for (int terminal = 0; terminal < network.terminals().size(); terminal++) {
            validation.checkTerminal(terminal);
        }
        for (int concentrator = 0; concentrator < network.concentrators().size(); concentrator++) {
            validation.checkConcentrator(concentrator);
        }
        validation.checkResources();
        TierValidation.check(network, validation.errors);
        validation.checkGeography();
        validation.checkText(() -> "units.cost", network.units().cost(), Limits.UNIT_LENGTH);
        validation.checkText(() -> "units.demand", network.units().demand(), Limits.UNIT_LENGTH);
        validation.checkText(() -> "units.link", network.units().link(), Limits.UNIT_LENGTH);
        validation.errors.throwIfAny();
    }

    private void checkGeography() {
        checkText(() -> "crs", network.crs(), Limits.CRS_LENGTH);
        if (network.crs() != null && (network.metric() == null || network.metric() == Metric.GEODESIC)) {
            errors.add("crs", "names the system of x and y, and the sites have none");
        }
        RouteLayer routes = network.routes();
        if (routes != null && ((network.links() == null && !routes.hasTrenches()) || network.metric() == null)) {
            errors.add(
                    "routes",
                    "only draw the listed links between sites with coordinates. To cost links along lines, import"
                            + " those with --routes");
        } else if (routes != null && network.metric() == Metric.GEODESIC && !routes.fitsDegrees()) {
            errors.add("routes", "the sites are in degrees, so each point must be a longitude and then a latitude");
        }
    }

    private void checkSites(String table, List<? extends Site> sites, int most, ToIntFunction<String> indexOf) {
        if (sites.isEmpty() || sites.size() > most) {
            errors.add(table, "a network needs from 1 to %d %s, but has %d".formatted(most, table, sites.size()));
            return;
        }
        for (int index = 0; index < sites.size(); index++) {
            Site site = sites.get(index);
            Supplier<String> id = path(table, index, ".id");
            int firstUse = indexOf.applyAsInt(site.id());
            if (site.id().isBlank()) {
                errors.add(id.get(), "must not be empty");
            } else if (firstUse != index) {
                errors.add(
                        id.get(), "duplicate id \"%s\", already used by %s[%d]".formatted(site.id(), table, firstUse));
            }
            checkText(id, site.id(), Limits.ID_LENGTH);
            checkText(path(table, index, ".name"), site.name(), Limits.NAME_LENGTH);
            checkPosition(table, index, site.position());
        }
    }

    private void checkPosition(String table, int index, @Nullable Position position) {
        if (position == null) {
            if (network.links() == null || network.hasTrenches()) {
                errors.add(
                        path(table, index, "").get(),
                        "needs x and y, or lat and lon, as the network "
                                + (network.hasTrenches() ? "has trenches" : "lists no links"));
            }
            return;
        }
        boolean geographic = position instanceof Position.Geographic;
        if (geographic != (network.metric() == Metric.GEODESIC)) {
            errors.add(
                    path(table, index, geographic ? ".lat" : ".x").get(),
                    "the metric is %s, so every site needs %s"
                            .formatted(network.metric(), geographic ? "x and y" : "lat and lon"));
        } else if (geographic) {
            errors.checkRange(path(table, index, ".lat"), position.y(), -90, 90);
            errors.checkRange(path(table, index, ".lon"), position.x(), -180, 180);
        } else {
            errors.checkRange(path(table, index, ".x"), position.x(), -Limits.COORDINATE, Limits.COORDINATE);
            errors.checkRange(path(table, index, ".y"), position.y(), -Limits.COORDINATE, Limits.COORDINATE);
        }
    }

    private void checkTerminal(int index) {
        Terminal terminal = network.terminals().get(index);
        checkText(path("terminals", index, ".partOf"), terminal.partOf(), Limits.ID_LENGTH);
        Supplier<String> demand = path("terminals", index, ".demand");
        if (terminal.demand() != null) {
            errors.checkRange(demand, terminal.demand(), 0, Limits.AMOUNT);
        } else if (!allLinksHaveDemand(index)) {
            errors.add(demand.get(), "is required, unless each link of \"%s\" has a demand".formatted(terminal.id()));
        }
        checkAmounts(path("terminals", index, ".demands"), terminal.demands());
        checkAmounts(path("terminals", index, ".forecast"), terminal.forecast());
        terminal.forecast().keySet().forEach(period -> checkName(path("terminals", index, ".forecast"), period));
        if (terminal.current() != null && network.current(index) == Network.NONE) {
            errors.add(
                    path("terminals", index, ".current").get(),
                    "there is no concentrator \"%s\"".formatted(terminal.current()));
        }
    }

    private boolean allLinksHaveDemand(int terminal) {
        LinkTable links = network.links();
        if (links == null) {
            return false;
        }
        for (int link = links.first(terminal); link < links.end(terminal); link++) {
            if (!links.hasDemand(link)) {
                return false;
            }
        }
        return true;
    }

    private void checkConcentrator(int index) {
        Concentrator concentrator = network.concentrators().get(index);
        if (concentrator.sizes().isEmpty()) {
            checkEquipment(path("concentrators", index, ""), concentrator.at(Network.NONE));
        } else {
            checkSizes(index, concentrator);
        }
        if (concentrator.maxTerminals() != null) {
            errors.checkRange(
                    path("concentrators", index, ".maxTerminals"), concentrator.maxTerminals(), 0, Integer.MAX_VALUE);
        }
        errors.checkRange(path("concentrators", index, ".minLoad"), concentrator.minLoad(), 0, Limits.AMOUNT);
        checkName(path("concentrators", index, ".zone"), concentrator.zone());
        errors.checkRange(path("concentrators", index, ".runningCost"), concentrator.runningCost(), 0, Limits.COST);
        errors.checkRange(path("concentrators", index, ".loadCost"), concentrator.loadCost(), 0, Limits.COST);
        String installed = concentrator.installed();
        if (installed != null
                && !installed.equals(Concentrator.ALL_INSTALLED)
                && concentrator.sizeIndex(installed) == Network.NONE) {
            List<String> names = concentrator.sizes().stream().map(Size::name).toList();
            errors.add(
                    path("concentrators", index, ".installed").get(),
                    "must be true%s, but is \"%s\""
                            .formatted(
                                    names.isEmpty()
                                            ? ", as the site has no sizes"
                                            : " or one of its sizes (" + RuleType.some(names, ", ") + ")",
                                    installed));
        }
    }

    private void checkSizes(int index, Concentrator concentrator) {
        String place = path("concentrators", index, "").get();
        String misplaced = "belongs to each size, as \"%s\" has sizes".formatted(concentrator.id());
        if (concentrator.openingCost() != 0) {
            errors.add(place + ".openingCost", misplaced);
        }
        if (!concentrator.capacities().isEmpty()) {
            errors.add(place + ".capacities", misplaced);
        }
        List<Size> sizes = concentrator.sizes();
        if (sizes.size() > Limits.SIZES) {
            errors.add(place + ".sizes", "may list at most %d sizes, but has %d".formatted(Limits.SIZES, sizes.size()));
            return;
        }
        for (int size = 0; size < sizes.size(); size++) {
            String name = sizes.get(size).name();
            Supplier<String> field = path(place + ".sizes", size, ".name");
            checkName(field, name);
            if (concentrator.sizeIndex(name) != size && !name.isBlank()) {
                errors.add(
                        field.get(),
                        "duplicate name \"%s\", already used by sizes[%d]"
                                .formatted(name, concentrator.sizeIndex(name)));
            }
            checkEquipment(path(place + ".sizes", size, ""), sizes.get(size));
        }
    }

    private void checkEquipment(Supplier<String> place, Size size) {
        errors.checkRange(() -> place.get() + ".capacity", size.capacity(), 0, Limits.AMOUNT);
        errors.checkRange(() -> place.get() + ".openingCost", size.openingCost(), 0, Limits.COST);
        errors.checkRange(
                () -> place.get() + ".runningCost", requireNonNullElse(size.runningCost(), 0.0), 0, Limits.COST);
        errors.checkRange(() -> place.get() + ".loadCost", requireNonNullElse(size.loadCost(), 0.0), 0, Limits.COST);
        checkAmounts(() -> place.get() + ".capacities", size.capacities());
    }

    private void checkAmounts(Supplier<String> field, Map<String, Double> amounts) {
        amounts.forEach(
                (resource, amount) -> errors.checkRange(() -> field.get() + "." + resource, amount, 0, Limits.AMOUNT));
    }

    private void checkResources() {
        List<String> names = network.resources();
        if (names.size() > Limits.RESOURCES) {
            errors.add(
                    "demands",
                    "a network may have at most %d named resources in its demands and capacities, but has %d: %s"
                            .formatted(Limits.RESOURCES, names.size(), RuleType.some(names, ", ")));
        } else if (names.stream().anyMatch(String::isBlank)) {
            errors.add("demands", "each resource in demands and capacities needs a name");
        } else {
            names.forEach(name -> checkText(() -> "demands", name, Limits.ID_LENGTH));
        }
    }

    private void checkName(Supplier<String> field, @Nullable String name) {
        if (name != null && name.isBlank()) {
            errors.add(field.get(), "must not be empty");
        }
        checkText(field, name, Limits.ID_LENGTH);
    }

    private void checkText(Supplier<String> field, @Nullable String text, int longest) {
        String fault = text == null ? null : Limits.faultOfText(text, longest);
        if (fault != null) {
            errors.add(field.get(), fault);
        }
    }

    private static Supplier<String> path(String table, int index, String field) {
        return () -> table + "[" + index + "]" + field;
    }
}
