package org.hubplan.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The roads or ducts along which a network's links run, in the coordinates of its sites. Without trenches the links hold
 * the costs, and this is kept to draw them. Corners are numbered through all lines, and held in columns so that millions fit.
 */
public final class RouteLayer {
    private final int[] first;
    private final double[] costPerLength;

    /** NaN for a line without that field. */
    private final double[] trenchPerLength;

    private final boolean hasTrenches;
    private final List<@Nullable String> kinds;
    private final double dropCostPerLength;
    private final double[] x;
    private final double[] y;

    private RouteLayer(Builder built) {
        first = Arrays.copyOf(built.first, built.lines + 1);
        costPerLength = Arrays.copyOf(built.rates, built.lines);
        trenchPerLength = Arrays.copyOf(built.trenchRates, built.lines);
        hasTrenches = Arrays.stream(trenchPerLength).anyMatch(rate -> !Double.isNaN(rate));
        kinds = new ArrayList<>(built.kinds);
        dropCostPerLength = built.dropCostPerLength;
        x = Arrays.copyOf(built.xs, built.corners);
        y = Arrays.copyOf(built.ys, built.corners);
    }

    public int lines() {
        return costPerLength.length;
    }

    public int corners() {
        return x.length;
    }

    /** The line's corners are those from here up to {@link #end}. */
    public int first(int line) {
        return first[line];
    }

    public int end(int line) {
        return first[line + 1];
    }

    public double costPerLength(int line) {
        return costPerLength[line];
    }

    /** What it costs to dig a unit of the line; 0 where it is open to all. */
    public double trenchPerLength(int line) {
        return statesTrench(line) ? trenchPerLength[line] : 0;
    }

    public boolean statesTrench(int line) {
        return !Double.isNaN(trenchPerLength[line]);
    }

    /** Whether any line says what digging costs, so that the ways are part of a plan. */
    public boolean hasTrenches() {
        return hasTrenches;
    }

    /** What sort of line it is, such as a class of road, by which a bill lists trenches; null if it does not say. */
    public @Nullable String kind(int line) {
        return kinds.get(line);
    }

    /** What a unit of the straight way between a site and the lines costs. */
    public double dropCostPerLength() {
        return dropCostPerLength;
    }

    /** Eastward: x, or longitude. */
    public double x(int corner) {
        return x[corner];
    }

    /** Northward: y, or latitude. */
    public double y(int corner) {
        return y[corner];
    }

    /** These lines alone, of which one must have a length. */
    public RouteLayer only(IntPredicate lines) {
        Builder kept = new Builder().dropCostPerLength(dropCostPerLength);
        IntStream.range(0, lines()).filter(lines).forEach(line -> {
            IntStream.range(first(line), end(line)).forEach(corner -> kept.corner(x[corner], y[corner]));
            kept.endLineLike(this, line);
        });
        return kept.build();
    }

    /** Whether every corner could be a longitude and a latitude. */
    public boolean fitsDegrees() {
        return Arrays.stream(x).allMatch(lon -> Math.abs(lon) <= 180)
                && Arrays.stream(y).allMatch(lat -> Math.abs(lat) <= 90);
    }

    /** Whether any line costs other than its length. */
    public boolean isPriced() {
        return dropCostPerLength != 1 || Arrays.stream(costPerLength).anyMatch(rate -> rate != 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RouteLayer layer
                && Arrays.equals(first, layer.first)
                && Arrays.equals(costPerLength, layer.costPerLength)
                && Arrays.equals(trenchPerLength, layer.trenchPerLength)
                && kinds.equals(layer.kinds)
                && dropCostPerLength == layer.dropCostPerLength
                && Arrays.equals(x, layer.x)
                && Arrays.equals(y, layer.y);
    }

    @Override
    public int hashCode() {
        return 31 * lines() + corners();
    }

    /** Takes a line's corners, and then its end. Errors name a line as {@code routes[i]}, by the order of adding. */
    public static final class Builder {
        private final InputErrors errors = new InputErrors();
        private int[] first = new int[16];
        private double[] rates = new double[16];
        private double[] trenchRates = new double[16];
        private double[] xs = new double[16];
        private double[] ys = new double[16];
        private final List<@Nullable String> kinds = new ArrayList<>();
        private final Map<String, String> knownKinds = new HashMap<>();
        private double dropCostPerLength = 1;
        private int lines;
        private int corners;
        private boolean hasLength;

        public Builder corner(double x, double y) {
            if (corners == Limits.ROUTE_CORNERS) {
                throw new InvalidInputException(
                        "routes",
                        "a layer of routes may have at most %d corners. Clip it to the area of the sites"
                                .formatted(Limits.ROUTE_CORNERS));
            }
            if (corners == xs.length) {
                xs = Arrays.copyOf(xs, corners + corners / 2);
                ys = Arrays.copyOf(ys, xs.length);
            }
            errors.checkRange(() -> "routes[" + lines + "].points", x, -Limits.COORDINATE, Limits.COORDINATE);
            errors.checkRange(() -> "routes[" + lines + "].points", y, -Limits.COORDINATE, Limits.COORDINATE);
            hasLength |= corners > first[lines] && (xs[corners - 1] != x || ys[corners - 1] != y);
            xs[corners] = x + 0.0;
            ys[corners++] = y + 0.0;
            return this;
        }

        public Builder endLine(double costPerLength) {
            return endLine(costPerLength, null, null);
        }

        /** @param trenchPerLength null where the line does not say */
        public Builder endLine(double costPerLength, @Nullable Double trenchPerLength, @Nullable String kind) {
            if (kind != null
                    && (kind.length() > Limits.ID_LENGTH || kind.chars().anyMatch(Character::isISOControl))) {
                errors.add(
                        "routes[" + lines + "].kind",
                        "must be one line of at most %d characters".formatted(Limits.ID_LENGTH));
            }
            kinds.add(kind == null ? null : knownKinds.computeIfAbsent(kind, fresh -> fresh));
            if (trenchPerLength != null) {
                errors.checkRange(() -> "routes[" + lines + "].trenchPerLength", trenchPerLength, 0, Limits.COST);
            }
            errors.checkRange(() -> "routes[" + lines + "].costPerLength", costPerLength, 0, Limits.COST);
            if (corners - first[lines] < 2) {
                errors.add("routes[" + lines + "].points", "a line needs at least two points");
            }
            if (lines + 2 > first.length) {
                first = Arrays.copyOf(first, lines + lines / 2);
                rates = Arrays.copyOf(rates, first.length);
                trenchRates = Arrays.copyOf(trenchRates, first.length);
            }
            trenchRates[lines] = trenchPerLength == null ? Double.NaN : trenchPerLength;
            rates[lines++] = costPerLength;
            first[lines] = corners;
            return this;
        }

        /** With the prices and kind of another layer's line. */
        public Builder endLineLike(RouteLayer layer, int line) {
            return endLine(
                    layer.costPerLength(line),
                    layer.statesTrench(line) ? layer.trenchPerLength(line) : null,
                    layer.kind(line));
        }

        public Builder dropCostPerLength(double cost) {
            errors.checkRange("dropCostPerLength", cost, 0, Limits.COST);
            dropCostPerLength = cost;
            return this;
        }

        /** Whether any line so far joins two different points. */
        public boolean hasLength() {
            return hasLength;
        }

        /** @throws InvalidInputException for a number out of range, or a layer without length */
        public RouteLayer build() {
            if (!hasLength) {
                errors.add("routes", "needs a line that joins two different points");
            }
            errors.throwIfAny();
            return new RouteLayer(this);
        }
    }
}
