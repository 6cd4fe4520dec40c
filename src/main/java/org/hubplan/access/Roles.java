package org.hubplan.access;

/**
 * The role names for {@code @RolesAllowed}. An identity holds its own role and every lower one, so a route names only
 * the lowest that it needs. A route that names none is refused to everybody.
 */
public final class Roles {
    /** Reads everything except tokens, and asks questions that store nothing. */
    public static final String VIEWER = "viewer";

    /** Also changes networks, configs, runs, studies, schedules and decisions. */
    public static final String PLANNER = "planner";

    /** Also manages tokens. */
    public static final String ADMIN = "admin";

    private Roles() {}
}
