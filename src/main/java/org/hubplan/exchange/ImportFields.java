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

        @Schema(
                type = SchemaType.STRING,
                format = "binary",
                description = "A list, a matrix, or an OSRM or Valhalla table.")
        String links,

        @Schema(
                type = SchemaType.STRING,
                format = "binary",
                description = "The sizes of single concentrators, or a catalogue for all.")
        String sizes,

        @Schema(type = SchemaType.STRING, format = "binary", description = "A list of the links between tiers.")
        String uplinks,

        @Schema(
                type = SchemaType.STRING,
                format = "binary",
                description = "A layer of roads or ducts to cost links along.")
        String routes,

        @Schema(name = "route-layer", description = "Which layer, if that file has several.")
        String routeLayer,

        @Schema(
                name = "route-cost",
                description =
                        "What a length of cable costs, which each link pays: a figure, a property, or figures by a property's value, as in highway:primary=3,track=2.")
        String routeCost,

        @Schema(name = "route-cost-default", description = "That cost, for lines that have none.")
        Double routeCostDefault,

        @Schema(
                name = "trench-cost",
                description = "What a length of digging costs, paid once. Written like route-cost.")
        String trenchCost,

        @Schema(name = "trench-cost-default", description = "That cost, for lines that have none.")
        Double trenchCostDefault,

        @Schema(name = "drop-cost", description = "What a length of the straight way from a site to its line costs.")
        String dropCost,

        @Schema(
                name = "route-unit",
                enumeration = {"m", "km", "ft", "mi"},
                description = "The length that those prices are for, where their names do not say.")
        String routeUnit,

        @Schema(
                name = "route-reach",
                description = "How far from the lines a site may lie: metres for degrees, else the layer's unit.")
        Double routeReach,

        @Schema(
                name = "route-gap",
                description =
                        "Joins a loose end to another line within this: metres for degrees, else the layer's unit.")
        Double routeGap,

        @Schema(description = "Links each terminal only to so many concentrators, its nearest along the routes.")
        Integer nearest,

        @Schema(
                enumeration = {"terminals", "junctions"},
                description = "Puts a candidate at every terminal, or one of the first tier at every junction.")
        String candidates,

        @Schema(name = "opening-cost", description = "Stands in for a missing column.")
        Double openingCost,

        @Schema(
                name = "split-above",
                description = "Cuts each larger terminal into the fewest equal parts of at most this.")
        Double splitAbove,

        @Schema(description = "Each like EPSG:25832, for files that name no system, or like terminals=EPSG:25832.")
        List<String> crs,

        @Schema(description = "Each like terminals.demand=POP2000.")
        List<String> column,

        @Schema(description = "Each like terminals=Sites.") List<String> sheet,

        @Schema(
                description = "Stands in for a missing column and for empty cells. The word unlimited is taken too.",
                anyOf = {Double.class, String.class})
        Object capacity,

        @Schema(description = "Stands in for a missing column and for empty cells.")
        Double demand,

        @Schema(description = "The rows to leave out: unlisted, no-position, repeated, faulty or hidden.")
        List<String> skip,

        @Schema(description = "Answers to doubts, as the readings of an error name them.")
        List<String> assume,

        @Schema(
                enumeration = {"text", "numbers"},
                description = "With numbers, a link to 7 finds the site 007.")
        String ids,

        @Schema(description = "Which problem of an OR-Library file, from 1.")
        Integer problem,

        @Schema(name = "cost-unit", description = "A label for costs, such as EUR. Nothing is converted.")
        String costUnit,

        @Schema(name = "demand-unit", description = "A label for demands, capacities and loads, such as Mbit/s.")
        String demandUnit,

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
