package org.hubplan.solver.periods.annealing;

/**
 * One run of the annealing from warm to cold. Heat and strictness are in shares of what a client costs on average.
 *
 * @param heat the temperature at the start
 * @param strictness the first penalty for one client too many
 * @param siteShare of the ticks, for steps that change sites
 */
public record Cooling(double heat, double strictness, double siteShare) {}
