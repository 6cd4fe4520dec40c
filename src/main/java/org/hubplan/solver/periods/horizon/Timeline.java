package org.hubplan.solver.periods.horizon;

import java.util.Arrays;
import org.hubplan.model.Network;

/** A programme in a {@link Horizon}'s numbers. It may be partial or break limits. Fill it before sharing it. */
public final class Timeline {
    public static final int UNSERVED = Network.NONE;
    public static final int UNPLACED = -2;

    /** The option of a cell that is not in use. */
    public static final int OFF = -1;

    /** Per client. */
    public final int[] site;

    /** Per cell. */
    public final int[] option;

    private Timeline(int[] site, int[] option) {
        this.site = site;
        this.option = option;
    }

    public static Timeline empty(Horizon horizon) {
        Timeline programme = new Timeline(new int[horizon.clients], new int[horizon.cells()]);
        Arrays.fill(programme.site, UNPLACED);
        Arrays.fill(programme.option, OFF);
        return programme;
    }

    public Timeline copy() {
        return new Timeline(site.clone(), option.clone());
    }

    /** This programme with the changes that lead from one other to another. */
    public Timeline patched(Timeline from, Timeline to) {
        Timeline patched = copy();
        Arrays.setAll(patched.site, client -> (from.site[client] == to.site[client] ? this : to).site[client]);
        Arrays.setAll(patched.option, cell -> (from.option[cell] == to.option[cell] ? this : to).option[cell]);
        return patched;
    }
}
