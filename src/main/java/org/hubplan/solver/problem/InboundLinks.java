package org.hubplan.solver.problem;

/** The links of a graph, grouped by concentrator. Nothing changes once it is built. */
public final class InboundLinks {
    /** A concentrator's links run from its entry up to the next concentrator's. */
    public final int[] first;

    public final int[] link;

    public InboundLinks(int[] concentratorOf, int concentrators) {
        first = new int[concentrators + 1];
        link = new int[concentratorOf.length];
        for (int site : concentratorOf) {
            first[site]++;
        }
        for (int site = 0; site < concentrators; site++) {
            first[site + 1] += first[site];
        }
        for (int each = 0; each < link.length; each++) {
            link[--first[concentratorOf[each]]] = each;
        }
    }
}
