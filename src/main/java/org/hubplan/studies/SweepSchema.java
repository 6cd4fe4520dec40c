package org.hubplan.studies;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;

/** Lists in OpenAPI the rules that can be swept. It runs last, since these names are spelt as they are. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD, priority = -1)
public final class SweepSchema implements OASFilter {
    @Override
    public void filterOpenAPI(OpenAPI document) {
        Schema sweep =
                Objects.requireNonNull(document.getComponents().getSchemas().get("Sweep"));
        Objects.requireNonNull(sweep.getProperties().get("rule")).setEnumeration(List.copyOf(Sweep.RULES));
    }
}
