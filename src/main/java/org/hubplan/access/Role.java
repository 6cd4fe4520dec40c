package org.hubplan.access;

import java.util.Locale;

/** A level of access, lowest first. {@link Roles} says what each may do. */
public enum Role {
    VIEWER,
    PLANNER,
    ADMIN;

    /** Whether this role may do all that the other may. */
    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    static Role named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** The name in requests, in answers and in {@code @RolesAllowed}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
