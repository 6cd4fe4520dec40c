package org.hubplan.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hubplan.product.Product;
import org.hubplan.testing.Hubplan;
import org.hubplan.testing.Scratch;

/** The release archive, unpacked outside the checkout and run by a plain user from that user's own folder. */
final class Installation implements AutoCloseable {
    private static final int NOBODY = 65534;
    private static final Pattern JAVA_VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

    private final Path root = Files.createTempDirectory("hubplan-installed-");
    private final Path home = Files.createDirectory(root.resolve("home"));
    private final List<String> launcher = new ArrayList<>();

    Installation() throws IOException {
        String name = "hubplan-" + Product.version();
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
        Hubplan.Finished tar =
                new Hubplan(List.of("tar"), Map.of()).run("-xzf", "target/" + name + ".tar.gz", "-C", root.toString());
        assertThat(tar.status()).as(tar.err()).isZero();
        if (new UnixSystem().getUid() == 0) {
            Files.setAttribute(home, "unix:uid", NOBODY);
            launcher.addAll(List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        launcher.addAll(List.of(
                "sh",
                "-c",
                "cd \"$HOME\" && exec \"$0\" \"$@\"",
                root.resolve(name + "/hubplan").toString()));
    }

    /** A path that the user may write. */
    Path file(String name) {
        return home.resolve(name);
    }

    /** Lets the user write beside the jar, as one who unpacked it can. */
    Path handedOver() throws IOException {
        Path server = root.resolve("hubplan-" + Product.version() + "/server");
        return Files.setPosixFilePermissions(server, PosixFilePermissions.fromString("rwxrwxrwx"));
    }

    Hubplan onThisJava() {
        return on(Path.of(System.getProperty("java.home")));
    }

    /** On the newest Java that is installed beside this one, which may be this one. */
    Hubplan onNewestJava() throws IOException {
        try (Stream<Path> homes =
                Files.list(Path.of(System.getProperty("java.home")).getParent())) {
            Path newest = homes.filter(candidate -> Files.isExecutable(candidate.resolve("bin/java")))
                    .max(Comparator.comparingInt(Installation::versionOf))
                    .orElseThrow();
            System.out.println("The newest installed Java is " + newest);
            return on(newest);
        }
    }

    @Override
    public void close() {
        Scratch.delete(root);
    }

    private Hubplan on(Path javaHome) {
        return new Hubplan(
                launcher,
                Map.of(
                        "HOME", home.toString(),
                        "JAVA_HOME", javaHome.toString(),
                        "HUBPLAN_JAVA_OPTS", "-XX:TieredStopAtLevel=1"));
    }

    private static int versionOf(Path javaHome) {
        try {
            Matcher version = JAVA_VERSION.matcher(Files.readString(javaHome.resolve("release")));
            return version.find() ? Integer.parseInt(version.group(1)) : 0;
        } catch (IOException noReleaseFile) {
            return 0;
        }
    }
}
