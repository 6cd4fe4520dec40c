package org.hubplan.access;

import java.util.regex.Pattern;

/** Recognises this machine's own names without asking DNS, whose answers a foreign web page controls. */
final class Loopback {
    private static final Pattern NAMES =
            Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[?(::1|0:0:0:0:0:0:0:1)]?", Pattern.CASE_INSENSITIVE);

    private Loopback() {}

    static boolean isNamedBy(String host) {
        return NAMES.matcher(host).matches();
    }
}
