package org.hubplan.access;

import io.quarkus.arc.Arc;
import io.quarkus.test.junit.QuarkusMock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Switches sign-in on in the shared test application until the test ends, which spares a restart. */
public final class SignIn {
    private SignIn() {}

    public static void require() {
        require(Map.of());
    }

    static void require(Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.put("hubplan.auth", "on");
        QuarkusMock.installMockForType(settings(all), AccessSettings.class);
    }

    /** A new token, named after its role. */
    public static IssuedToken token(Role role) {
        return Arc.container().select(TokenService.class).get().issue(new TokenRequest(role.toString(), role, 1));
    }

    static AccessSettings settings(Map<String, String> values) {
        return new AccessSettings((String name) -> Optional.ofNullable(values.get(name)));
    }
}
