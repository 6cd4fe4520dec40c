package org.hubplan.formats.preparation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.hubplan.model.Metric;
import org.hubplan.model.Network;
import org.hubplan.model.Reading;
import org.hubplan.model.RouteLayer;
import org.jspecify.annotations.Nullable;

/** Turns the prices of a layer, as they were given, into prices for a unit of the network's length. */
final class RoutePrices {
    /** A metre of cable costs a few euros or dollars, and a metre of trench some tens. */
    private static final double DEAREST_CABLE_PER_METRE = 15;

    /** A plane of no known system whose coordinates are this large is a national grid, in metres. */
    private static final double LEAST_GRID_COORDINATE = 10_000;

    private final String file;
    private final PreparationOptions options;
    private final RouteLayer given;
    private final boolean degrees;

    /** Of the network's lengths; NaN where that is not known. */
    private final double metresPerUnit;

    RoutePrices(String file, PreparationOptions options, Network network, RouteLayer given) {
        this.file = file;
        this.options = options;
        this.given = given;
        degrees = network.metric() == Metric.GEODESIC;
        boolean grid = Math.max(Math.abs(given.x(0)), Math.abs(given.y(0))) > LEAST_GRID_COORDINATE;
        metresPerUnit = LengthUnit.of(network).map(unit -> unit.metres).orElse(grid ? 1 : Double.NaN);
    }

    RouteLayer priced(Consumer<InputError> warnings) {
        LinePrice cable = options.cablePrice();
        LinePrice trench = options.trenchPrice();
        if (cable == null && trench == null && options.dropPrice == null) {
            return given;
        }
        BigDecimal perCable = factor(cable);
        BigDecimal perTrench = factor(trench);
        RouteLayer.Builder lines = new RouteLayer.Builder();
        for (int line = 0; line < given.lines(); line++) {
            for (int corner = given.first(line); corner < given.end(line); corner++) {
                lines.corner(given.x(corner), given.y(corner));
            }
            lines.endLine(
                    times(given.costPerLength(line), perCable),
                    trench == null ? null : times(given.trenchPerLength(line), perTrench),
                    given.kind(line));
        }
        LinePrice drop = options.dropPrice;
        lines.dropCostPerLength(
                drop != null
                        ? times(Objects.requireNonNull(drop.otherwise()), factor(drop))
                        : times(
                                cable != null && cable.isMoney() && isUniform() ? given.costPerLength(0) : 1,
                                perCable));
        if (cable != null && trench == null && looksLikeDigging(cable, perCable)) {
            warnings.accept(
                    note("--route-cost is the price of cable, which each link pays by itself. This one looks like"
                            + " digging, which is paid once for all links in a street: give that as --trench-cost"));
        }
        if (cable == null && trench != null) {
            warnings.accept(
                    note("cable costs 1 per %s, times the rule linkCostFactor. To price it here, give --route-cost"
                            .formatted(degrees ? "km" : "unit of length")));
        }
        return lines.build();
    }

    /** Null where the options or the layer settle what the straight way from a site to the lines costs. */
    @Nullable
    InputError doubtOfDrops() {
        LinePrice cable = options.cablePrice();
        if (options.dropPrice != null
                || cable == null
                || !cable.isMoney()
                || isUniform()
                || rates().anyMatch(rate -> rate == 1)) {
            return null;
        }
        return note("its lines have different prices, and the straight way from a site to its line has none")
                .between(
                        Reading.of("that way has a price for its length", "drop-cost", ""),
                        Reading.of("it is free", "drop-cost", "0"));
    }

    private BigDecimal factor(@Nullable LinePrice price) {
        if (price == null) {
            return BigDecimal.ONE;
        }
        LengthUnit unit = price.unit() != null ? price.unit() : options.routeUnit;
        if (unit == null && degrees && price.isInFile()) {
            throw new InvalidInputException(
                    InputError.inFile(file, null, price.property(), "does not say what length its prices are for")
                            .between(
                                    Reading.of("they are per metre", "route-unit", "m"),
                                    Reading.of("they are per kilometre", "route-unit", "km")));
        }
        double metres = unit != null ? unit.metres : degrees ? 1 : Double.NaN;
        return Double.isNaN(metresPerUnit / metres)
                ? BigDecimal.ONE
                : BigDecimal.valueOf(metresPerUnit).divide(BigDecimal.valueOf(metres), MathContext.DECIMAL64);
    }

    private boolean looksLikeDigging(LinePrice cable, BigDecimal factor) {
        double median = rates().sorted().skip(given.lines() / 2).findFirst().orElseThrow();
        return String.valueOf(cable.property()).matches("(?i).*(dig|trench|civil|tiefbau).*")
                || (cable.isMoney() && times(median, factor) / metresPerUnit >= DEAREST_CABLE_PER_METRE);
    }

    private boolean isUniform() {
        return rates().allMatch(rate -> rate == given.costPerLength(0));
    }

    private DoubleStream rates() {
        return IntStream.range(0, given.lines()).mapToDouble(given::costPerLength);
    }

    /** In decimals, so that 0.35 a metre is 350 a kilometre to the last digit. */
    private static double times(double price, BigDecimal factor) {
        return BigDecimal.valueOf(price).multiply(factor).doubleValue();
    }

    private InputError note(String message) {
        return InputError.inFile(file, null, null, message);
    }
}
