package org.hubplan.worker;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hubplan.runs.ProgressPoint;
import org.jspecify.annotations.Nullable;

/** Cost and bound over time. Points thin out as a search goes on: a night of steady gains leaves about 500. */
final class ProgressCurve {
    private static final double LEAST_STEP_SECONDS = 0.02;
    private static final double LEAST_STEP_SHARE = 0.02;

    private final List<ProgressPoint> points = new ArrayList<>();
    private @Nullable ProgressPoint heldBack;

    synchronized void note(ProgressPoint now) {
        // A change that came too soon after the last keeps its own time, unless another overtakes it.
        if (differs(now, heldBack != null ? heldBack : last())) {
            heldBack = now;
        }
        if (heldBack != null && hasRoomAt(now.seconds())) {
            points.add(heldBack);
            heldBack = null;
        }
    }

    /** The points so far. A search's end is a point even where nothing changed, so that the curve spans the run. */
    synchronized List<ProgressPoint> upTo(ProgressPoint now, boolean isEnd) {
        List<ProgressPoint> curve = new ArrayList<>(points);
        if (heldBack != null && isEnd) {
            curve.add(heldBack);
        }
        curve.removeIf(point -> isEnd ? point.seconds() >= now.seconds() : point.seconds() > now.seconds());
        if (isEnd && differs(now, null)) {
            curve.add(now);
        }
        return curve;
    }

    private boolean hasRoomAt(double seconds) {
        ProgressPoint last = last();
        return last == null || seconds >= last.seconds() * (1 + LEAST_STEP_SHARE) + LEAST_STEP_SECONDS;
    }

    private @Nullable ProgressPoint last() {
        return points.isEmpty() ? null : points.get(points.size() - 1);
    }

    private static boolean differs(ProgressPoint point, @Nullable ProgressPoint from) {
        return !Objects.equals(point.cost(), from == null ? null : from.cost())
                || !Objects.equals(point.lowerBound(), from == null ? null : from.lowerBound());
    }
}
