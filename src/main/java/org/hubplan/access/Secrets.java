package org.hubplan.access;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes the secrets of tokens and sessions. With 256 random bits, a fast hash is enough to store them. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int BYTES = 32;

    private Secrets() {}

    /** The prefix lets people and secret scanners recognise a leaked token. */
    static String newToken() {
        return "hubplan_" + newSecret();
    }

    static String newSecret() {
        byte[] bytes = new byte[BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
