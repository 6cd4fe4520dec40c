package org.hubplan.studies;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hubplan.model.Rule;
import org.hubplan.model.Rules;

/**
 * A study's own rules by where they hold, since a step of growth, a sweep or a named scenario takes a rule's place.
 *
 * @param inSome those that hold only in the scenarios that do not set them
 * @param inNone those that every scenario sets otherwise
 */
public record CommonRules(Rules inAll, List<Rule<?>> inSome, List<Rule<?>> inNone) {
    public static CommonRules of(StudyRequest study) {
        Rules common = requireNonNullElse(study.rules(), Rules.NONE);
        List<Rules> scenarios = StudyDesign.rulesBeforeClosures(study);
        Rules.Builder inAll = common.toBuilder();
        List<Rule<?>> inSome = new ArrayList<>();
        List<Rule<?>> inNone = new ArrayList<>();
        for (Rule<?> rule : common.inEffect()) {
            long holding = scenarios.stream()
                    .filter(rules -> Objects.equals(rule.in(rules), rule.in(common)))
                    .count();
            if (holding < scenarios.size()) {
                inAll.drop(rule);
                (holding == 0 ? inNone : inSome).add(rule);
            }
        }
        return new CommonRules(inAll.build(), inSome, inNone);
    }
}
