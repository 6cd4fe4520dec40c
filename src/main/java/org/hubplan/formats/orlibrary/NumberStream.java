package org.hubplan.formats.orlibrary;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hubplan.formats.text.Room;
import org.hubplan.formats.text.Texts;
import org.hubplan.model.InputError;
import org.hubplan.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Splits text into the numbers between its white space. */
final class NumberStream {
    private static final int LONGEST_NUMBER = 100;

    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private final StringBuilder word = new StringBuilder();
    private final Room room;
    private final @Nullable Double capacity;
    private int line = 1;

    private NumberStream(Room room, @Nullable Double capacity) {
        this.room = room;
        this.capacity = capacity;
    }

    static double[] readAll(Reader in, Room room, @Nullable Double capacity) throws IOException {
        NumberStream stream = new NumberStream(room, capacity);
        char[] buffer = new char[1 << 16];
        for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
            for (int index = 0; index < length; index++) {
                stream.take(buffer[index]);
            }
        }
        stream.take(' ');
        return stream.numbers.build().toArray();
    }

    private void take(char character) {
        if (character > ' ' && !Character.isSpaceChar(character) && word.length() < LONGEST_NUMBER) {
            word.append(character);
            return;
        }
        if (!word.isEmpty()) {
            room.addBytes("file", 3 * Double.BYTES);
            numbers.add(parse(word.toString()));
            word.setLength(0);
        }
        if (character == '\n') {
            line++;
        }
    }

    private double parse(String text) {
        if (text.equalsIgnoreCase("capacity")) {
            if (capacity == null) {
                throw fault("the file leaves its capacity open. Give it with --capacity");
            }
            return capacity;
        }
        if (text.length() == LONGEST_NUMBER || !NumberInput.looksLikeValidNumber(text)) {
            throw fault("an OR-Library file holds only numbers, but here is " + Texts.quote(text));
        }
        return NumberInput.parseDouble(text, true);
    }

    private InvalidInputException fault(String message) {
        return new InvalidInputException(List.of(new InputError(null, null, line, null, message)));
    }
}
