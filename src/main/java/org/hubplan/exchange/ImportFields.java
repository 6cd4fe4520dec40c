package org.hubplan.exchange;

import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hubplan.model.Metric;

/** Describes an import's form to OpenAPI. {@link ImportForm} reads it, so that a misspelt field is an error. */
@Schema(name = "ImportForm")
record ImportFields(
        @Schema(type = SchemaType.STRING, format = "binary", description = "The whole network.")
        String file,

        @Schema(type = SchemaType.STRING, format = "binary") String terminals,
        @Schema(type = SchemaType.STRING, format = "binary") String concentrators,

        @Schema(type = SchemaType.STRING, format = "binary", description = "A list or a matrix.")
        String links,

        @Schema(description = "Each like terminals.demand=POP2000.")
        List<String> column,

        @Schema(description = "Each like terminals=Sites.") List<String> sheet,

        @Schema(description = "Stands in for a missing column.")
        Double capacity,

        @Schema(description = "Stands in for a missing column.")
        Double demand,

        @Schema(description = "Which problem of an OR-Library file, from 1.")
        Integer problem,

        String name,
        Metric metric,
        @Schema(enumeration = {"point", "comma"}) String decimal,

        @Schema(description = "comma, semicolon, tab, space or one character.")
        String separator,

        @Schema(description = "The encoding of files that are not Unicode.")
        String charset,

        @Schema(description = "Store the files as this network's next revision.")
        UUID networkId,

        @Schema(description = "Only report what was understood.")
        Boolean dryRun) {}
