package org.hubplan.solver.periods.annealing;

import static org.hubplan.solver.periods.horizon.CoreLinks.NONE;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hubplan.solver.periods.horizon.CoreLinks;
import org.hubplan.solver.periods.horizon.Horizon;

/**
 * The district that a cooling may change: some sites near each other, and the tracks that they serve. All else stays as
 * it is, since what a warm step disturbed there would never be cooled again.
 */
final class Focus {
    /** Sites in use, from a client's cheapest, that the district grows to. */
    private static final int NEIGHBOURS = 2;

    private final WorkingProgramme programme;
    private final CoreLinks core;
    private final Horizon horizon;
    private final IndexSet clients;
    private final IndexSet tracks;
    private final IndexSet sites;

    Focus(WorkingProgramme programme) {
        this.programme = programme;
        core = programme.core;
        horizon = programme.horizon;
        clients = new IndexSet(horizon.clients);
        tracks = new IndexSet(horizon.ties.tracks.groups());
        sites = new IndexSet(horizon.sites);
    }

    /** Grows from a random client until it has about so many. */
    void choose(int size, SplittableRandom random) {
        clients.clear();
        tracks.clear();
        sites.clear();
        if (size >= horizon.clients) {
            IntStream.range(0, horizon.clients).forEach(this::add);
            IntStream.range(0, horizon.sites).forEach(sites::add);
            return;
        }
        add(random.nextInt(horizon.clients));
        for (int index = 0; index < clients.size() && clients.size() < size; index++) {
            int client = clients.get(index);
            for (int link = core.first[client], running = 0;
                    link < core.first[client + 1] && running < NEIGHBOURS;
                    link++) {
                int cell = core.cell(link);
                if (cell != NONE && programme.count[cell] > 0) {
                    running++;
                    addSite(core.site[link]);
                }
            }
        }
    }

    int anyClient(SplittableRandom random) {
        return clients.any(random);
    }

    boolean hasTrack(int track) {
        return tracks.contains(track);
    }

    boolean hasSite(int site) {
        return sites.contains(site);
    }

    /** Whether the site may change. One that is never in use may, and joins the district. */
    boolean admits(int site) {
        if (programme.periodsInUse[site] == 0) {
            sites.add(site);
        }
        return sites.contains(site);
    }

    private void addSite(int site) {
        for (int cell = sites.add(site) ? site : horizon.cells(); cell < horizon.cells(); cell += horizon.sites) {
            for (int index = 0; index < programme.count[cell]; index++) {
                add(programme.member(cell, index));
            }
        }
    }

    private void add(int client) {
        clients.add(client);
        tracks.add(horizon.ties.trackOf[client]);
    }
}
