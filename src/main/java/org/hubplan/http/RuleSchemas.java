package org.hubplan.http;

import static java.util.Objects.requireNonNull;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.hubplan.model.Decimals;
import org.hubplan.model.Rule;

/** Gives each rule in OpenAPI the meaning and the range of its description. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD, priority = 0)
public final class RuleSchemas implements OASFilter {
    @Override
    public void filterOpenAPI(OpenAPI document) {
        Schema rules = document.getComponents().getSchemas().get("Rules");
        // A period holds its rules as a map, so that a neutral value can lift one of the run's.
        requireNonNull(document.getComponents().getSchemas().get("Period"))
                .addProperty(
                        "rules",
                        OASFactory.createSchema()
                                .addAnyOf(OASFactory.createSchema().ref("Rules"))
                                .addAnyOf(OASFactory.createSchema().addType(Schema.SchemaType.NULL)));
        for (Rule<?> rule : Rule.ALL) {
            Schema value = rules == null ? null : rules.getProperties().get(rule.name());
            if (value == null) {
                throw new IllegalStateException("OpenAPI lacks the rule " + rule);
            }
            value.setDescription(rule.help());
            Rule.Range range = rule.range();
            if (range != null) {
                value.setMinimum(Decimals.tidy(Decimals.of(range.least())));
                value.setMaximum(Decimals.tidy(Decimals.of(range.most())));
            }
        }
    }
}
