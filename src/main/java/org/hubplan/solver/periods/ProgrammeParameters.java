package org.hubplan.solver.periods;

import org.hubplan.solver.lagrange.VolumeAscent;
import org.hubplan.solver.periods.annealing.Cooling;
import org.hubplan.solver.work.Effort;

/**
 * The tuning of the search for programmes. Shares are claims on the threads, against 1 for annealing.
 *
 * @param firstWidth links that each client starts with
 * @param wholeCore links up to which the core has all from the start, which a proof by the tree needs
 * @param mostLinks per client on average, beyond which a large core is not widened, for memory
 * @param smallCore links up to which a core is widened however many each client has
 * @param rootPace a long climb at the root; the first are shorter
 * @param payingRise share of the gap that a climb at the root must close to count as paying
 * @param guidingRise the same, under which its multipliers are good enough to dive from
 * @param widestGap share of the bound that the gap counts as at most, while no good programme is known
 * @param firstSteps of the first climb; each next one has as many more
 * @param firstAim share of the gap that its first step aims for
 * @param aimRecovery times the last step's aim that the next climb starts with
 * @param rootShare until the root can guide a dive
 * @param lateRootShare after that
 * @param nodePace the climb at a node
 * @param nodeAim share of a node's gap that its first step aims for
 * @param treeShare while the tree is small enough to close a gap
 * @param treeCells cells from which the shares of the tree and the dives fall, as both need many climbs for little
 * @param mostNodes open nodes from which the tree finishes its worst first, which keeps their number down
 * @param mostStoredMultipliers in all open nodes; further nodes start from an ancestor's
 * @param diveShare of the dives after the first, which has the share of the root
 * @param heldBack typical demands that the first dive holds back of each capacity; later ones draw more or less
 * @param diveLenience share by which a dive may cost more than the best programme
 * @param gentle the cooling of a programme whose sites are about right
 * @param bold that of a district of the best programme
 * @param leastDaring factor on its heat and its changes of sites in the largest networks
 * @param spread factor by which each bold cooling's heat and strictness may be off either way, as no one value suits all
 * @param district clients in a district of annealing
 * @param leastClientTicks ticks per client of the first coolings
 * @param mostClientTicks the same later; they grow with the work so far
 * @param coolingsSoFar a cooling of all clients takes one in this many of the ticks so far
 * @param restartShare of the coolings that start from the bound's solution
 * @param listShare of the search for the ranks below the first
 * @param stepwiseShare of planning period by period, once there is a programme
 * @param stepwiseTicks per terminal and period of its first pass; each further one has three times as many
 */
record ProgrammeParameters(
        int firstWidth,
        int wholeCore,
        int mostLinks,
        int smallCore,
        VolumeAscent.Pace rootPace,
        double payingRise,
        double guidingRise,
        double widestGap,
        int firstSteps,
        double firstAim,
        double aimRecovery,
        double rootShare,
        double lateRootShare,
        VolumeAscent.Pace nodePace,
        double nodeAim,
        double treeShare,
        int treeCells,
        int mostNodes,
        int mostStoredMultipliers,
        double diveShare,
        double heldBack,
        double diveLenience,
        Cooling gentle,
        Cooling bold,
        double leastDaring,
        double spread,
        int district,
        long leastClientTicks,
        long mostClientTicks,
        int coolingsSoFar,
        double restartShare,
        double listShare,
        double stepwiseShare,
        long stepwiseTicks) {

    static final ProgrammeParameters DEFAULT = new ProgrammeParameters(
            /* firstWidth= */ 16,
            /* wholeCore= */ 20_000,
            /* mostLinks= */ 24,
            /* smallCore= */ 1_000_000,
            /* rootPace= */ new VolumeAscent.Pace(200, 0.1, 5, true),
            /* payingRise= */ 0.01,
            /* guidingRise= */ 0.15,
            /* widestGap= */ 0.05,
            /* firstSteps= */ 50,
            /* firstAim= */ 0.01,
            /* aimRecovery= */ 3,
            /* rootShare= */ 6,
            /* lateRootShare= */ 0.7,
            /* nodePace= */ new VolumeAscent.Pace(60, 0.1, 4, true),
            /* nodeAim= */ 0.1,
            /* treeShare= */ 1.5,
            /* treeCells= */ 200,
            /* mostNodes= */ 100_000,
            /* mostStoredMultipliers= */ 8_000_000,
            /* diveShare= */ 1,
            /* heldBack= */ 0.4,
            /* diveLenience= */ 0.005,
            /* gentle= */ new Cooling(0.2, 5, 0.04),
            /* bold= */ new Cooling(0.3, 4, 0.3),
            /* leastDaring= */ 0.4,
            /* spread= */ 2.5,
            /* district= */ 750,
            /* leastClientTicks= */ Effort.MILLISECOND / 50,
            /* mostClientTicks= */ Effort.MILLISECOND,
            /* coolingsSoFar= */ 15,
            /* restartShare= */ 0.5,
            /* listShare= */ 0.5,
            /* stepwiseShare= */ 0.05,
            /* stepwiseTicks= */ Effort.MILLISECOND / 10);
}
