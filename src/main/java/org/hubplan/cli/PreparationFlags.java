package org.hubplan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a network's coordinates lie, and how it is prepared once it is read. */
final class PreparationFlags {
    @Option(
            names = "--crs",
            paramLabel = "[TABLE=]CODE",
            description = "The coordinate system of files that name none, as in EPSG:25832; or that of terminals,"
                    + " concentrators or routes, whatever their file says. May be repeated.")
    private List<String> systems = new ArrayList<>();

    @Option(
            names = "--candidates",
            paramLabel = "terminals|junctions",
            description = "Puts a candidate at every terminal, if no concentrators are given; or one of the first tier"
                    + " at every junction of the routes, below those that are given.")
    private String candidates = "";

    @Option(
            names = "--opening-cost",
            paramLabel = "N",
            description = "Every concentrator's opening cost, if they have none.")
    private String openingCost = "";

    @Option(
            names = "--split-above",
            paramLabel = "N",
            description = "Cuts each terminal with a larger demand into the fewest equal parts of at most N.")
    private String splitAbove = "";

    @Option(
            names = "--routes",
            paramLabel = "FILE",
            description = "A layer of roads or ducts, or an .osm.pbf, along which links are measured.")
    @Nullable
    Path routes;

    @Option(names = "--route-layer", paramLabel = "NAME", description = "Which layer, if that file has several.")
    private String routeLayer = "";

    @Option(
            names = "--route-cost",
            paramLabel = "PRICE",
            description = "What a length of cable costs, which each link pays: a figure, a property, or figures by a"
                    + " property's value, as in highway:primary=3,track=2.")
    private String routeCost = "";

    @Option(names = "--route-cost-default", paramLabel = "N", description = "That cost, for lines that have none.")
    private String routeCostDefault = "";

    @Option(
            names = "--trench-cost",
            paramLabel = "PRICE",
            description = "What a length of digging costs, which is paid once however many links lie in it. Written"
                    + " like --route-cost.")
    private String trenchCost = "";

    @Option(names = "--trench-cost-default", paramLabel = "N", description = "That cost, for lines that have none.")
    private String trenchCostDefault = "";

    @Option(
            names = "--drop-cost",
            paramLabel = "N",
            description = "What a length of the straight way from a site to its line costs.")
    private String dropCost = "";

    @Option(
            names = "--route-unit",
            paramLabel = "m|km|ft|mi",
            description = "The length that those prices are for, where their names do not say. Figures are otherwise"
                    + " per metre, or per unit of a projected layer.")
    private String routeUnit = "";

    @Option(
            names = "--route-reach",
            paramLabel = "N",
            description = "How far from the lines a site may lie: metres for degrees, else the layer's unit.")
    private String routeReach = "";

    @Option(
            names = "--route-gap",
            paramLabel = "N",
            description =
                    "Joins a line's loose end to another line within N: metres for degrees, else the layer's unit.")
    private String routeGap = "";

    @Option(
            names = "--nearest",
            paramLabel = "N",
            description = "Links each terminal only to its N nearest concentrators along the routes.")
    private String nearest = "";

    /** By the names of the importer's options. */
    Map<String, List<String>> values() {
        Map<String, List<String>> values = new TreeMap<>(Map.of("crs", systems));
        values.put("candidates", List.of(candidates));
        values.put("opening-cost", List.of(openingCost));
        values.put("split-above", List.of(splitAbove));
        values.put("route-layer", List.of(routeLayer));
        values.put("route-cost", List.of(routeCost));
        values.put("route-cost-default", List.of(routeCostDefault));
        values.put("trench-cost", List.of(trenchCost));
        values.put("trench-cost-default", List.of(trenchCostDefault));
        values.put("drop-cost", List.of(dropCost));
        values.put("route-unit", List.of(routeUnit));
        values.put("route-gap", List.of(routeGap));
        values.put("route-reach", List.of(routeReach));
        values.put("nearest", List.of(nearest));
        return values;
    }
}
