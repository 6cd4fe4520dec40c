package org.hubplan.solver.reduction;

import org.hubplan.model.Network;
import org.hubplan.solver.limits.SideLimit;
import org.hubplan.solver.limits.Terms;

/** The most terminals that leave today's concentrator for another. */
record MostMoves(Network network, Mapping mapping, long bound) implements SideLimit {
    @Override
    public void addLinkTerms(int terminal, int concentrator, long demand, Terms terms) {
        int site = mapping.site(concentrator);
        int moves = 0;
        for (int index = 0; site != Network.NONE && index < mapping.weight(terminal); index++) {
            int current = network.current(mapping.member(terminal, index));
            moves += current == Network.NONE || current == site ? 0 : 1;
        }
        terms.add(0, moves);
    }
}
