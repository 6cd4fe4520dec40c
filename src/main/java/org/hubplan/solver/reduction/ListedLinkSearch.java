package org.hubplan.solver.reduction;

/** Scans the terminal's listed links. */
final class ListedLinkSearch extends LinkSearch {
    private final ReducedLinks links;
    private final ReducedLinks.LinkConsumer offering = this::offer;

    ListedLinkSearch(ReducedScenario problem, ReducedLinks links) {
        super(problem);
        this.links = links;
    }

    @Override
    void search(int terminal) {
        links.forEachListed(terminal, offering);
    }

    @Override
    void changed(int concentrator) {
        // A scan reads rooms and prices afresh.
    }
}
