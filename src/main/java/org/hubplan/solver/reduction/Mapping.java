package org.hubplan.solver.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hubplan.model.Concentrator;
import org.hubplan.model.DecisionKind;
import org.hubplan.model.Network;
import org.hubplan.model.Plan;
import org.hubplan.model.Scenario;

/**
 * What a problem's terminals and concentrators stand for in the network.
 *
 * <p>The terminals are the homes, with each {@code together} group merged into one; then a backup for each network
 * terminal; then a placeholder without demand for each required site, which keeps that site in use. The concentrators
 * are each site at each of its sizes, and last the one that takes whoever is unserved. Without those rules, indices are
 * the network's own.
 */
public final class Mapping {
    /** What a terminal of the problem is. */
    public enum Role {
        HOME,
        BACKUP,
        PLACEHOLDER
    }

    private static final int NONE = Network.NONE;

    private final int homes;
    private final int backups;
    private final int[] requiredSites;

    /** A home's network terminals run from its entry up to the next home's. */
    private final int[] firstMember;

    private final int[] members;
    private final int[] homeOf;

    /** A site's concentrators run from its entry up to the next site's. */
    private final int[] firstOfSite;

    private final int[] siteOf;
    private final int[] sizeOf;
    private final int unserved;
    private final boolean sized;

    public Mapping(Scenario scenario) {
        Network network = scenario.network();
        int count = network.terminals().size();
        int[][] groupAt = new int[count][];
        scenario.together().forEach(group -> Arrays.stream(group).forEach(member -> groupAt[member] = group));
        firstMember = new int[count + 1];
        members = new int[count];
        homeOf = new int[count];
        int home = 0;
        for (int terminal = 0, size = 0; terminal < count; terminal++) {
            int[] group = groupAt[terminal] == null ? new int[] {terminal} : groupAt[terminal];
            if (group[0] == terminal) {
                for (int member : group) {
                    members[size++] = member;
                    homeOf[member] = home;
                }
                firstMember[++home] = size;
            }
        }
        homes = home;
        backups = scenario.rules().backup() == null ? 0 : count;

        List<Concentrator> sites = network.concentrators();
        sized = network.hasSizes();
        requiredSites =
                IntStream.range(0, sites.size()).filter(scenario::isRequired).toArray();
        firstOfSite = new int[sites.size() + 1];
        for (int site = 0; site < sites.size(); site++) {
            firstOfSite[site + 1] =
                    firstOfSite[site] + Math.max(1, sites.get(site).sizes().size());
        }
        unserved = scenario.rules().mayLeaveUnserved() ? firstOfSite[sites.size()] : NONE;
        siteOf = new int[firstOfSite[sites.size()] + (unserved == NONE ? 0 : 1)];
        sizeOf = new int[siteOf.length];
        Arrays.fill(siteOf, NONE);
        Arrays.fill(sizeOf, NONE);
        for (int site = 0; site < sites.size(); site++) {
            Arrays.fill(siteOf, firstOfSite[site], firstOfSite[site + 1], site);
            for (int size = 0; size < sites.get(site).sizes().size(); size++) {
                sizeOf[firstOfSite[site] + size] = size;
            }
        }
    }

    public int terminals() {
        return homes + backups + requiredSites.length;
    }

    public int concentrators() {
        return siteOf.length;
    }

    public Role role(int terminal) {
        return terminal < homes ? Role.HOME : terminal < homes + backups ? Role.BACKUP : Role.PLACEHOLDER;
    }

    /** How many network terminals it stands for. */
    public int memberCount(int terminal) {
        return terminal < homes
                ? firstMember[terminal + 1] - firstMember[terminal]
                : terminal < homes + backups ? 1 : 0;
    }

    public int member(int terminal, int index) {
        return terminal < homes ? members[firstMember[terminal] + index] : terminal - homes;
    }

    public int homeOf(int networkTerminal) {
        return homeOf[networkTerminal];
    }

    public int requiredSite(int placeholder) {
        return requiredSites[placeholder - homes - backups];
    }

    /** The network's concentrator; {@link Network#NONE} for {@link #unserved}. */
    public int site(int concentrator) {
        return siteOf[concentrator];
    }

    /** An index into the site's sizes, or {@link Network#NONE}. */
    public int size(int concentrator) {
        return sizeOf[concentrator];
    }

    /** A site's concentrators run from here up to those of the next site. */
    public int firstOfSite(int site) {
        return firstOfSite[site];
    }

    /** The concentrator that takes the unserved, or {@link Network#NONE} where all must be served. */
    public int unserved() {
        return unserved;
    }

    /** Whether indices are the network's own. */
    public boolean isIdentity() {
        return homes == members.length && terminals() == homes && unserved == NONE && !sized;
    }

    /** Whether no two assignments have the same homes. */
    public boolean homesTellPlansApart() {
        return backups == 0 && !sized;
    }

    /** The most network terminals whose home can differ by this terminal's choice. */
    public int weight(int terminal) {
        return terminal < homes ? memberCount(terminal) : 0;
    }

    /** In how many network terminals this choice differs from a plan. */
    public int difference(int terminal, int concentrator, Plan plan) {
        return terminal < homes && plan.concentratorOf(member(terminal, 0)) != siteOf[concentrator]
                ? memberCount(terminal)
                : 0;
    }

    /** The network's plan for an assignment of the problem, which may be partial. */
    public Plan lift(int[] concentratorOf) {
        int[] homeSites = new int[members.length];
        int[] backupSites = new int[backups];
        int[] sizes = new int[firstOfSite.length - 1];
        Arrays.fill(sizes, NONE);
        for (int terminal = 0; terminal < concentratorOf.length; terminal++) {
            int site = concentratorOf[terminal] == NONE ? NONE : siteOf[concentratorOf[terminal]];
            if (site != NONE) {
                sizes[site] = sizeOf[concentratorOf[terminal]];
            }
            for (int index = 0; index < memberCount(terminal); index++) {
                (terminal < homes ? homeSites : backupSites)[member(terminal, index)] = site;
            }
        }
        return new Plan(homeSites)
                .with(DecisionKind.BACKUP, backups == 0 ? null : backupSites)
                .with(DecisionKind.SIZE, sizes);
    }

    /** The assignment nearest to a plan of the network. A group follows its first member. */
    public int[] reduce(Plan plan) {
        int[] concentratorOf = new int[terminals()];
        for (int terminal = 0; terminal < concentratorOf.length; terminal++) {
            int site = switch (role(terminal)) {
                case HOME -> plan.concentratorOf(member(terminal, 0));
                case BACKUP -> plan.backupOf(member(terminal, 0));
                case PLACEHOLDER -> requiredSite(terminal);
            };
            int size = site == NONE ? NONE : plan.sizeOf(site);
            concentratorOf[terminal] = site == NONE
                    ? unserved
                    : Math.min(firstOfSite[site] + Math.max(0, size), firstOfSite[site + 1] - 1);
        }
        return concentratorOf;
    }
}
