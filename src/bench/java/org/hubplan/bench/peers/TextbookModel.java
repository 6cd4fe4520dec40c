package org.hubplan.bench.peers;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hubplan.formats.mip.Constraint;
import org.hubplan.formats.mip.Variable;
import org.hubplan.formats.mip.ZeroOneModel;
import org.hubplan.model.Plan;
import org.jspecify.annotations.Nullable;

/** The 0-1 model that {@code hubplan convert} writes, under every rule, in the form that OR-Tools takes. */
final class TextbookModel {
    private final ZeroOneModel model;
    private final List<Variable> variables;

    TextbookModel(LinkSet links) {
        model = ZeroOneModel.pruned(links.problem().scenario(), links::sitesOf);
        variables = model.variables().toList();
    }

    MPModelProto proto() {
        MPModelProto.Builder proto = MPModelProto.newBuilder();
        Map<Variable, Integer> index = new HashMap<>();
        for (Variable variable : variables) {
            index.put(variable, index.size());
            proto.addVariable(MPVariableProto.newBuilder()
                    .setName(variable.name())
                    .setIsInteger(variable.isBinary())
                    .setLowerBound(0)
                    .setUpperBound(variable.isBinary() ? 1 : Double.POSITIVE_INFINITY)
                    .setObjectiveCoefficient(model.objective(variable).doubleValue()));
        }
        model.constraints().forEachOrdered(constraint -> {
            double bound = constraint.bound().doubleValue();
            MPConstraintProto.Builder row = MPConstraintProto.newBuilder()
                    .setLowerBound(constraint.sense() == Constraint.Sense.EQUAL ? bound : Double.NEGATIVE_INFINITY)
                    .setUpperBound(bound);
            constraint
                    .terms()
                    .forEachOrdered(term -> row.addVarIndex(requireNonNull(index.get(term.variable())))
                            .addCoefficient(term.coefficient().doubleValue()));
            proto.addConstraint(row);
        });
        return proto.build();
    }

    /** @param values of the variables, in order; empty where there is no solution */
    @Nullable
    Plan plan(List<Double> values) {
        if (values.isEmpty()) {
            return null;
        }
        return Variable.toPlan(
                model.scenario(),
                IntStream.range(0, variables.size())
                        .filter(index -> values.get(index) > 0.5)
                        .mapToObj(variables::get)
                        .toList());
    }
}
