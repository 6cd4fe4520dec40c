package org.hubplan.solver.bound;

import java.util.ArrayList;
import java.util.List;
import org.hubplan.solver.work.Effort;

/** Climbs a smooth concave function by limited-memory BFGS, scaled by the diagonal of its Hessian. */
final class QuasiNewton {
    private static final SmoothingParameters TUNING = SmoothingParameters.DEFAULT;

    private final Concave function;
    private final double scale;
    private final List<Secant> secants = new ArrayList<>();
    private final double[] curvature;
    private double[] point;
    private double[] gradient;
    private double value;

    interface Concave {
        /** Returns the value. Fills the gradient, and the Hessian's diagonal up to a factor, as positive numbers. */
        double evaluate(double[] point, double[] gradient, double[] curvature, Effort effort);
    }

    private record Secant(double[] step, double[] gradientFall, double product) {}

    /** @param scale a distance over which the gradient changes by about 1 */
    QuasiNewton(Concave function, double[] start, double scale, Effort effort) {
        this.function = function;
        this.scale = scale;
        point = start.clone();
        gradient = new double[start.length];
        curvature = new double[start.length];
        value = function.evaluate(point, gradient, curvature, effort);
    }

    /** Where the function was evaluated last. */
    double[] point() {
        return point;
    }

    /** The sum of the sizes of the gradient's components. */
    double error() {
        double sum = 0;
        for (double each : gradient) {
            sum += Math.abs(each);
        }
        return sum;
    }

    /** Stops sooner when the error is within the tolerance, no step gains, or a component has moved beyond the radius. */
    void climb(int steps, double tolerance, double radius, Effort effort) {
        double[] start = point;
        int taken = 0;
        while (taken < steps && error() > tolerance && distance(start) <= radius && step(effort)) {
            taken++;
        }
    }

    private double distance(double[] other) {
        double farthest = 0;
        for (int index = 0; index < point.length; index++) {
            farthest = Math.max(farthest, Math.abs(point[index] - other[index]));
        }
        return farthest;
    }

    private boolean step(Effort effort) {
        double[] direction = direction();
        effort.spend((10 + 3L * secants.size()) * point.length);
        double longest = 0;
        for (double each : direction) {
            longest = Math.max(longest, Math.abs(each));
        }
        double slope = dot(direction, gradient);
        double length = Math.min(1, TUNING.longestStep() * scale / longest);
        double[] newGradient = new double[point.length];
        for (int trial = 0; trial < TUNING.trials(); trial++, length /= TUNING.backtracking()) {
            double[] moved = point.clone();
            add(moved, length, direction);
            double newValue = function.evaluate(moved, newGradient, curvature, effort);
            if (newValue >= value + TUNING.sufficientRise() * length * slope) {
                moveTo(moved, newGradient);
                value = newValue;
                return true;
            }
        }
        function.evaluate(point, gradient, curvature, effort);
        return false;
    }

    private void moveTo(double[] moved, double[] newGradient) {
        double[] step = moved.clone();
        add(step, -1, point);
        add(gradient, -1, newGradient);
        double product = dot(step, gradient);
        if (product > 1e-12 * scale) {
            secants.add(new Secant(step, gradient, product));
        }
        if (secants.size() > TUNING.secants()) {
            secants.remove(0);
        }
        point = moved;
        gradient = newGradient;
    }

    /** The two-loop recursion. */
    private double[] direction() {
        double[] direction = gradient.clone();
        double[] weight = new double[secants.size()];
        for (int index = weight.length - 1; index >= 0; index--) {
            Secant secant = secants.get(index);
            weight[index] = dot(secant.step(), direction) / secant.product();
            add(direction, -weight[index], secant.gradientFall());
        }
        double factor = secants.isEmpty() ? scale / 2 : inverseCurvature(secants.get(weight.length - 1));
        for (int index = 0; index < direction.length; index++) {
            direction[index] *= factor / curvature[index];
        }
        for (int index = 0; index < weight.length; index++) {
            Secant secant = secants.get(index);
            add(direction, weight[index] - dot(secant.gradientFall(), direction) / secant.product(), secant.step());
        }
        return direction;
    }

    private double inverseCurvature(Secant secant) {
        double sum = 0;
        for (int index = 0; index < curvature.length; index++) {
            sum += secant.gradientFall()[index] * secant.gradientFall()[index] / curvature[index];
        }
        return secant.product() / sum;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int index = 0; index < one.length; index++) {
            sum += one[index] * other[index];
        }
        return sum;
    }

    private static void add(double[] to, double factor, double[] addend) {
        for (int index = 0; index < to.length; index++) {
            to[index] += factor * addend[index];
        }
    }
}
