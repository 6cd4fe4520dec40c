package org.hubplan.database;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** How PostgreSQL's programs are started. They refuse to run as root, so root needs a way to be somebody else. */
enum Privileges {
    /** A plain user runs them as they are. */
    OWN(),

    /** In a user namespace with no mapping, root has no privileges and is not called root, but still owns its files. */
    NAMESPACE("unshare", "--user"),

    /**
     * For containers that forbid namespaces. The user {@code nobody} keeps one capability, which it needs to pass
     * through root's private folders on the way to the cluster.
     */
    NOBODY(
            "setpriv",
            "--reuid=" + Privileges.NOBODY_ID,
            "--regid=" + Privileges.NOBODY_ID,
            "--clear-groups",
            "--securebits=+no_setuid_fixup",
            "--inh-caps=+dac_override",
            "--ambient-caps=+dac_override",
            "--no-new-privs");

    private static final int NOBODY_ID = 65534;

    private final List<String> prefix;

    Privileges(String... prefix) {
        this.prefix = List.of(prefix);
    }

    /** The first way that can reach a private folder on this machine. */
    static Privileges toReach(Path privateFolder) {
        if (new UnixSystem().getUid() != 0) {
            return OWN;
        }
        return Stream.of(NAMESPACE, NOBODY)
                .filter(way -> way.canReach(privateFolder))
                .findFirst()
                .orElseThrow(() -> new DatabaseException("PostgreSQL does not run as root, and neither unshare nor"
                        + " setpriv works here. Run Hubplan as a plain user, or set HUBPLAN_DB_URL."));
    }

    List<String> command(List<String> arguments) {
        return Stream.concat(prefix.stream(), arguments.stream()).toList();
    }

    /** PostgreSQL insists on owning its cluster, which an earlier start may have left to another user. */
    void takeOver(Path cluster) throws IOException {
        int owner = this == NOBODY ? NOBODY_ID : 0;
        if (this == OWN || Files.getAttribute(cluster, "unix:uid").equals(owner)) {
            return;
        }
        try (Stream<Path> tree = Files.walk(cluster)) {
            // The cluster's own folder goes last: it marks the change as complete.
            for (Path path : Stream.concat(tree.skip(1), Stream.of(cluster)).toList()) {
                Files.setAttribute(path, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
            }
        }
    }

    boolean canReach(Path folder) {
        try {
            return Program.run(command(List.of("test", "-w", folder.toString())))
                    .succeeded();
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
