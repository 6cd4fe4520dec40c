package org.hubplan.solver.limits;

import java.util.List;

/** All side limits of a problem. Immutable. */
public final class SideLimits {
    public static final SideLimits NONE = new SideLimits(List.of());

    private final SideLimit[] limits;

    public SideLimits(List<SideLimit> limits) {
        this.limits = limits.toArray(SideLimit[]::new);
    }

    public boolean isEmpty() {
        return limits.length == 0;
    }

    /** Refills the buffer, and returns it. */
    public Terms ofLink(int terminal, int concentrator, long demand, Terms terms) {
        terms.clear();
        for (int limit = 0; limit < limits.length; limit++) {
            limits[limit].addLinkTerms(terminal, concentrator, demand, terms.of(limit));
        }
        return terms;
    }

    public Terms ofOpening(int concentrator, Terms terms) {
        terms.clear();
        for (int limit = 0; limit < limits.length; limit++) {
            limits[limit].addOpeningTerms(concentrator, terms.of(limit));
        }
        return terms;
    }

    /** See {@link SideLimit#addRebateTerms}. */
    public Terms ofRebate(int concentrator, Terms terms) {
        terms.clear();
        for (int limit = 0; limit < limits.length; limit++) {
            limits[limit].addRebateTerms(concentrator, terms.of(limit));
        }
        return terms;
    }

    public long bound(long row) {
        return limitOf(row).bound();
    }

    boolean isOfOneConcentrator(long row) {
        return limitOf(row).isOfOneConcentrator(row & ((1L << Terms.ROW_BITS) - 1));
    }

    public boolean countsOpenings(long row) {
        return limitOf(row).countsOpenings();
    }

    /** Whether some row could be a reason to leave this concentrator shut. */
    public boolean discouragesOpening(int concentrator, Terms terms) {
        ofOpening(concentrator, terms);
        for (int term = 0; term < terms.size(); term++) {
            if (terms.coefficient(term) > 0) {
                return true;
            }
        }
        return false;
    }

    private SideLimit limitOf(long row) {
        return limits[(int) (row >>> Terms.ROW_BITS)];
    }
}
