package org.hubplan.decisions.file;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.CharConversionException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.hubplan.audit.Sha256;
import org.hubplan.decisions.file.Verdict.Fault;
import org.hubplan.decisions.file.Verdict.Flaw;
import org.hubplan.formats.json.Json;
import org.hubplan.http.Problem;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The entries of a file under verification, and the faults found in them. What cannot be read is a fault. */
final class Entries {
    private final ZipFile zip;
    private final Set<String> asked = new HashSet<>();
    private final List<Fault> faults = new ArrayList<>();

    interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    Entries(ZipFile zip) {
        this.zip = zip;
    }

    List<Fault> faults() {
        return faults;
    }

    void report(Flaw kind, String entry, String detail) {
        faults.add(new Fault(kind, entry, detail));
    }

    boolean has(String name) {
        return zip.getEntry(name) != null;
    }

    /** Null after a fault. */
    <T> @Nullable T read(String name, Reader<T> reader) throws IOException {
        asked.add(name);
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            report(Flaw.CONTENT_MISSING, name, "is missing");
            return null;
        }
        Flaw altered = name.equals(EntryNames.EVENTS) ? Flaw.EVENT_ALTERED : Flaw.CONTENT_ALTERED;
        try (InputStream in = zip.getInputStream(entry)) {
            return reader.read(in);
        } catch (Malformed malformed) {
            report(altered, name, String.valueOf(malformed.getMessage()));
        } catch (JsonProcessingException broken) {
            report(
                    altered,
                    name,
                    "cannot be read: " + Json.syntaxError(broken, null).message());
        } catch (ZipException | EOFException | CharConversionException | InvalidInputException | Problem unreadable) {
            report(altered, name, "cannot be read: " + unreadable.getMessage());
        }
        return null;
    }

    /** Whether the entry's bytes have the SHA-256 that an intact record gives. */
    boolean matches(String name, String hash, String what) throws IOException {
        String actual = read(name, in -> {
            MessageDigest digest = Sha256.newDigest();
            new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        });
        if (actual != null && !actual.equalsIgnoreCase(hash)) {
            report(Flaw.CONTENT_ALTERED, name, "is not " + what);
        }
        return hash.equalsIgnoreCase(actual);
    }

    /** Of two entries with one name, another program might show the one that was not verified. */
    void reportRepeated() {
        Set<String> seen = new HashSet<>();
        names().stream()
                .filter(name -> !seen.add(name))
                .forEach(name -> report(Flaw.CONTENT_UNRECORDED, name, "is in the file more than once"));
    }

    void reportUnread() {
        names().stream()
                .filter(name -> !asked.contains(name))
                .forEach(name -> report(Flaw.CONTENT_UNRECORDED, name, "is no part of the record: no hash covers it"));
    }

    private List<String> names() {
        return zip.stream()
                .filter(entry -> !entry.isDirectory() || entry.getSize() > 0)
                .map(ZipEntry::getName)
                .toList();
    }
}
