package org.hubplan.audit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that an event's hash covers. It holds the chain together, and tells nothing about the event. This repeats the
 * formula of the database's link_audit_event, so that verification need not trust that function.
 *
 * @param networkTag lets whoever knows a network's id see whether the event is on that network
 * @param digest of the event's fields. Up to Hubplan 1.1.0 it was the event's hash
 */
public record ChainLink(String previousHash, long sequence, String networkTag, String digest) {
    public static ChainLink of(String previousHash, long sequence, @Nullable String networkId, String digest) {
        return new ChainLink(previousHash, sequence, tag(previousHash, networkId), digest);
    }

    public String hash() {
        return Sha256.of(String.join("\n", previousHash, Long.toString(sequence), networkTag, digest));
    }

    /** By either formula. One cannot pass for the other, since a digest covers more lines than a link has. */
    public boolean matches(String eventHash) {
        return digest.equals(eventHash) || hash().equals(eventHash);
    }

    public boolean isOn(String networkId) {
        return networkTag.equals(tag(previousHash, networkId));
    }

    private static String tag(String previousHash, @Nullable String networkId) {
        return Sha256.of(previousHash + "\n" + Objects.toString(networkId, ""));
    }
}
