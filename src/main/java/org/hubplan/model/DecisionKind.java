package org.hubplan.model;

import java.util.List;

/**
 * One kind of decision that a plan makes for each of some sites. Storage, results, the decision file and comparisons walk
 * these, so a new kind needs only its constant here, at the end, and its meaning in the {@link Checker}.
 */
public enum DecisionKind {
    /** A terminal's concentrator. */
    HOME("assignment", true),
    /** The concentrator that serves a terminal if its home fails. */
    BACKUP("backups", true),
    /** An index into a concentrator's sizes. */
    SIZE("sizes", false),
    /** The concentrator of the next tier that feeds a concentrator. */
    PARENT("parents", false);

    private final String field;
    private final boolean ofTerminals;

    DecisionKind(String field, boolean ofTerminals) {
        this.field = field;
        this.ofTerminals = ofTerminals;
    }

    /** The name in JSON. */
    public String field() {
        return field;
    }

    /** What the decision is made for: "terminal" or "concentrator". */
    public String subject() {
        return ofTerminals ? "terminal" : "concentrator";
    }

    public List<? extends Site> sites(Network network) {
        return ofTerminals ? network.terminals() : network.concentrators();
    }

    /** The index among {@link #sites}, or {@link Network#NONE}. */
    public int siteIndex(Network network, String id) {
        return ofTerminals ? network.terminalIndex(id) : network.concentratorIndex(id);
    }

    /** A site's choice as users know it: a concentrator's id, or a size's name. */
    public String name(Network network, int site, int choice) {
        return this == SIZE
                ? network.concentrators().get(site).sizes().get(choice).name()
                : network.concentrators().get(choice).id();
    }

    /** The choice of that name, or {@link Network#NONE}. */
    public int choice(Network network, int site, String name) {
        return this == SIZE ? network.concentrators().get(site).sizeIndex(name) : network.concentratorIndex(name);
    }
}
