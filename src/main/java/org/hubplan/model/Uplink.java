package org.hubplan.model;

/** A listed link from a concentrator to one of the next tier, by id. */
public record Uplink(String concentrator, String parent, double cost) {}
