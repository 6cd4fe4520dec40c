package org.hubplan.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.hubplan.formats.imports.ImportOptions;
import org.hubplan.formats.imports.ImportRequest;
import org.hubplan.formats.text.InputFile;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InvalidInputException;
import org.jboss.resteasy.reactive.server.multipart.FileItem;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an import's request.
 *
 * @param networkId the network to revise, or null for a new one
 */
record ImportForm(ImportRequest request, @Nullable UUID networkId, boolean dryRun) {
    /** @param query fields may also stand in the address; a misplaced dryRun must never store anything */
    static ImportForm of(Map<String, Collection<FormValue>> parts, Map<String, List<String>> query) throws IOException {
        Map<String, InputFile> files = new HashMap<>();
        Map<String, List<String>> fields = new LinkedHashMap<>();
        query.forEach((name, values) -> fields.put(name, new ArrayList<>(values)));
        for (Map.Entry<String, Collection<FormValue>> part : parts.entrySet()) {
            String name = part.getKey();
            for (FormValue value : part.getValue()) {
                if (!ImportRequest.PARTS.contains(name)) {
                    fields.computeIfAbsent(name, unused -> new ArrayList<>()).add(text(name, value));
                } else if (!isUntouched(value) && files.put(name, file(name, value)) != null) {
                    throw new InvalidInputException(name, "is given twice");
                }
            }
        }
        boolean dryRun = takeSwitch(fields, "dryRun") | takeSwitch(fields, "dry-run");
        UUID networkId = takeId(fields, "networkId");
        ImportRequest request = ImportRequest.of(files::get, ImportOptions.parse(fields));
        return new ImportForm(request, networkId, dryRun);
    }

    /** A browser sends a file field that was left alone as an empty part without a name. */
    private static boolean isUntouched(FormValue value) throws IOException {
        return value.isFileItem()
                ? value.getFileItem().getFileSize() == 0
                        && Objects.requireNonNullElse(value.getFileName(), "").isEmpty()
                : value.getValue().isEmpty();
    }

    private static InputFile file(String field, FormValue value) throws IOException {
        if (!value.isFileItem()) {
            return InputFile.of(field, value.getValue().getBytes(StandardCharsets.UTF_8));
        }
        String sent = Objects.requireNonNullElse(value.getFileName(), "");
        String name = sent.isBlank() || sent.length() > 255 ? field : sent;
        FileItem item = value.getFileItem();
        if (!item.isInMemory()) {
            return InputFile.of(name, item.getFile());
        }
        try (InputStream in = item.getInputStream()) {
            return InputFile.of(name, in.readAllBytes());
        }
    }

    private static String text(String field, FormValue value) {
        if (value.isFileItem()) {
            throw new InvalidInputException(
                    Texts.printable(field), "takes no file. The files are " + String.join(", ", ImportRequest.PARTS));
        }
        return value.getValue();
    }

    private static boolean takeSwitch(Map<String, List<String>> fields, String name) {
        boolean on = false;
        for (String value : Objects.requireNonNullElse(fields.remove(name), List.<String>of())) {
            if (!value.matches("(?i)|true|on|1|false|0")) {
                throw new InvalidInputException(name, "must be true or false, but is " + Texts.quote(value));
            }
            on |= !value.matches("(?i)false|0");
        }
        return on;
    }

    private static @Nullable UUID takeId(Map<String, List<String>> fields, String name) {
        String value = String.join(",", Objects.requireNonNullElse(fields.remove(name), List.of()));
        if (!value.matches("|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            throw new InvalidInputException(name, "must be the id of a network, but is " + Texts.quote(value));
        }
        return value.isEmpty() ? null : UUID.fromString(value);
    }
}
