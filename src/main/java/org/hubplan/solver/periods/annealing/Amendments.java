package org.hubplan.solver.periods.annealing;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;

import org.hubplan.solver.periods.horizon.Timeline;

/** The changes of one step of the search, which are then kept or undone as a whole. */
final class Amendments {
    final WorkingProgramme programme;

    /** The clients that the step has touched, and the sites. */
    final IndexSet clients;

    final IndexSet sites;

    private final IndexSet cells;
    private final int[] oldLink;
    private final int[] oldOption;

    /** What has changed since {@link #saveTo}. */
    private final IndexSet unsavedClients;

    private final IndexSet unsavedCells;
    private double oldCost;

    Amendments(WorkingProgramme programme) {
        this.programme = programme;
        oldLink = new int[programme.link.length];
        oldOption = new int[programme.option.length];
        clients = new IndexSet(oldLink.length);
        cells = new IndexSet(oldOption.length);
        sites = new IndexSet(programme.horizon.sites);
        unsavedClients = new IndexSet(oldLink.length);
        unsavedCells = new IndexSet(oldOption.length);
    }

    void begin() {
        clients.clear();
        cells.clear();
        sites.clear();
        oldCost = programme.cost;
        programme.breaches.change = 0;
    }

    /** By how much the step has raised the cost and the penalties. */
    double rise() {
        return programme.cost - oldCost + programme.breaches.change;
    }

    boolean hasChanged(int client) {
        return oldLink[client] != programme.link[client];
    }

    void lift(int client) {
        if (programme.link[client] != NONE) {
            touch(client, programme.link[client]);
            programme.lift(client);
        }
    }

    void place(int link) {
        touch(programme.core.client[link], link);
        programme.place(link);
    }

    void equip(int cell, int option) {
        if (programme.option[cell] != option) {
            if (cells.add(cell)) {
                oldOption[cell] = programme.option[cell];
            }
            sites.add(cell % programme.horizon.sites);
            programme.equip(cell, option);
        }
    }

    void keep() {
        for (int index = 0; index < clients.size(); index++) {
            unsavedClients.add(clients.get(index));
        }
        for (int index = 0; index < cells.size(); index++) {
            unsavedCells.add(cells.get(index));
        }
    }

    void undo() {
        for (int index = 0; index < clients.size(); index++) {
            if (hasChanged(clients.get(index))) {
                programme.lift(clients.get(index));
            }
        }
        for (int index = 0; index < cells.size(); index++) {
            programme.equip(cells.get(index), oldOption[cells.get(index)]);
        }
        for (int index = 0; index < clients.size(); index++) {
            if (hasChanged(clients.get(index))) {
                programme.place(oldLink[clients.get(index)]);
            }
        }
        programme.cost = oldCost;
    }

    /** Brings a copy up to date with all that was kept since the last call. It starts as {@link Timeline#empty}. */
    void saveTo(Timeline copy) {
        for (int index = 0; index < unsavedClients.size(); index++) {
            copy.site[unsavedClients.get(index)] = programme.siteOf(unsavedClients.get(index));
        }
        for (int index = 0; index < unsavedCells.size(); index++) {
            copy.option[unsavedCells.get(index)] = programme.option[unsavedCells.get(index)];
        }
        unsavedClients.clear();
        unsavedCells.clear();
    }

    private void touch(int client, int link) {
        if (clients.add(client)) {
            oldLink[client] = programme.link[client];
        }
        if (programme.core.site[link] != Timeline.UNSERVED) {
            sites.add(programme.core.site[link]);
        }
    }
}
