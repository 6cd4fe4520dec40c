package org.hubplan.access;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;

/**
 * The sender of a request.
 *
 * @param name the actor in audit events
 * @param signedIn false for the operating-system user of a server without sign-in
 */
public record User(String name, Role role, boolean signedIn) {

    public boolean mayPlan() {
        return role.includes(Role.PLANNER);
    }

    public boolean mayAdminister() {
        return role.includes(Role.ADMIN);
    }

    SecurityIdentity toIdentity() {
        QuarkusSecurityIdentity.Builder identity = QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(name))
                .addAttribute(User.class.getName(), this);
        for (Role held : Role.values()) {
            if (role.includes(held)) {
                identity.addRole(held.toString());
            }
        }
        return identity.build();
    }
}
