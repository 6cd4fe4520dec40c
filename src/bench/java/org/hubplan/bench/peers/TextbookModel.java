package org.hubplan.bench.peers;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hubplan.model.Plan;
import org.hubplan.solver.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The usual integer program: a binary per link, each terminal homed once, and a knapsack per concentrator. With opening
 * costs there is a binary per concentrator too, which bounds each of its links, as in the strong formulation.
 */
final class TextbookModel {
    private final Problem problem;
    private final List<LinkSet.Link> links;
    private final MPModelProto.Builder model = MPModelProto.newBuilder();

    TextbookModel(LinkSet set) {
        problem = set.problem();
        links = set.byTerminal().stream().flatMap(List::stream).toList();
        List<MPConstraintProto.Builder> once = Stream.generate(
                        () -> MPConstraintProto.newBuilder().setLowerBound(1).setUpperBound(1))
                .limit(problem.terminals())
                .toList();
        List<MPConstraintProto.Builder> loads = Stream.generate(MPConstraintProto::newBuilder)
                .limit(problem.concentrators())
                .toList();
        for (LinkSet.Link link : links) {
            int variable = addBinary(link.cost());
            once.get(link.terminal()).addVarIndex(variable).addCoefficient(1);
            loads.get(link.concentrator()).addVarIndex(variable).addCoefficient((double) link.demand());
        }
        once.forEach(model::addConstraint);
        for (int concentrator = 0; concentrator < loads.size(); concentrator++) {
            addCapacity(concentrator, loads.get(concentrator));
        }
    }

    MPModelProto proto() {
        return model.build();
    }

    /** @param values of the variables, in order; empty where there is no solution */
    @Nullable
    Plan plan(List<Double> values) {
        if (values.isEmpty()) {
            return null;
        }
        int[] assignment = new int[problem.terminals()];
        Arrays.fill(assignment, Problem.UNASSIGNED);
        for (int variable = 0; variable < links.size(); variable++) {
            if (values.get(variable) > 0.5) {
                assignment[links.get(variable).terminal()] = links.get(variable).concentrator();
            }
        }
        return new Plan(assignment);
    }

    private void addCapacity(int concentrator, MPConstraintProto.Builder load) {
        double capacity = (double) problem.capacity(concentrator);
        if (problem.openingCost(concentrator) == 0) {
            model.addConstraint(load.setUpperBound(capacity));
            return;
        }
        int open = addBinary(problem.openingCost(concentrator));
        for (int link : load.getVarIndexList()) {
            model.addConstraint(MPConstraintProto.newBuilder()
                    .addVarIndex(link)
                    .addCoefficient(1)
                    .addVarIndex(open)
                    .addCoefficient(-1)
                    .setUpperBound(0));
        }
        model.addConstraint(load.addVarIndex(open).addCoefficient(-capacity).setUpperBound(0));
    }

    private int addBinary(long cost) {
        int index = model.getVariableCount();
        model.addVariable(MPVariableProto.newBuilder()
                .setName("x" + index)
                .setIsInteger(true)
                .setLowerBound(0)
                .setUpperBound(1)
                .setObjectiveCoefficient((double) cost));
        return index;
    }
}
