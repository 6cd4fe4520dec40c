package org.hubplan.decisions.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.hubplan.audit.ChainLink;
import org.hubplan.audit.Sha256;

/** A decision's file as text, to be changed and packed again. */
record Unzipped(Map<String, String> entries) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Unzipped of(byte[] file) throws IOException {
        Map<String, String> entries = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }
        return new Unzipped(entries);
    }

    String text(String name) {
        assertThat(entries).containsKey(name);
        return entries.get(name);
    }

    Unzipped with(String name, String text) {
        Map<String, String> changed = new LinkedHashMap<>(entries);
        changed.put(name, text);
        return new Unzipped(changed);
    }

    Unzipped without(String name) {
        Map<String, String> changed = new LinkedHashMap<>(entries);
        assertThat(changed.remove(name)).isNotNull();
        return new Unzipped(changed);
    }

    Unzipped replacing(String name, String pattern, String replacement) {
        assertThat(text(name)).containsPattern(pattern);
        return with(name, text(name).replaceFirst(pattern, replacement));
    }

    /** As somebody would leave it who knows the format: with other rules, and every hash made to fit. */
    Unzipped forgingRules(String rules) throws IOException {
        return with("run/rules.json", rules)
                .forging(Kind.REQUEST, "run/request.json", "(\"rulesHash\" : \")\\w+", "$1" + Sha256.of(rules));
    }

    Unzipped forging(Kind kind, String name, String pattern, String replacement) throws IOException {
        Unzipped changed = replacing(name, pattern, replacement);
        String log = text("events.jsonl")
                .replace(
                        Item.read(kind, fields(text(name))).hash(),
                        Item.read(kind, fields(changed.text(name))).hash());
        StringBuilder events = new StringBuilder();
        String head = fields(log.lines().findFirst().orElseThrow()).text("previousHash");
        for (String line : log.lines().toList()) {
            ObjectNode event = ((ObjectNode) JSON.readTree(line)).put("previousHash", head);
            head = EventLine.read(fields(event.toString())).link().hash();
            events.append(event.put("hash", head)).append('\n');
        }
        return changed.with("events.jsonl", events.toString()).replacing("manifest.json", "\\w{64}", head);
    }

    /** With each line of the events that holds this text cut down to a bare link, which may lack its proof. */
    Unzipped baring(String text, boolean isProved) throws IOException {
        StringBuilder events = new StringBuilder();
        for (String line : text("events.jsonl").lines().toList()) {
            ObjectNode event = (ObjectNode) JSON.readTree(line);
            if (line.contains(text)) {
                ChainLink link = EventLine.read(fields(line)).link();
                event.retain("sequence", "previousHash", "hash");
                if (isProved) {
                    event.put("networkTag", link.networkTag()).put("digest", link.digest());
                }
            }
            events.append(event).append('\n');
        }
        return with("events.jsonl", events.toString());
    }

    byte[] zipped() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static JsonFields fields(String json) throws IOException {
        return JsonFields.read(new ByteArrayInputStream(json.getBytes(UTF_8)));
    }
}
