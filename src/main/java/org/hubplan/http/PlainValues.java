package org.hubplan.http;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;

/** Describes ids, times and dates in OpenAPI as text of a format. The scanner names a schema after each Java class. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD, priority = 2)
public final class PlainValues implements OASFilter {
    private static final Map<String, String> FORMATS =
            Map.of("UUID", "uuid", "Instant", "date-time", "LocalDate", "date");

    @Override
    public Schema filterSchema(Schema schema) {
        FORMATS.forEach((javaName, format) -> {
            if (("#/components/schemas/" + javaName).equals(schema.getRef())) {
                schema.ref(null).type(List.of(Schema.SchemaType.STRING)).format(format);
            }
        });
        return schema;
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        FORMATS.keySet().forEach(document.getComponents()::removeSchema);
    }
}
