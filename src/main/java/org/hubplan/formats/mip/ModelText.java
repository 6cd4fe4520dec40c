package org.hubplan.formats.mip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.function.Consumer;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Decimals;
import org.hubplan.model.Network;

/** What the MPS and the LP file have in common: ASCII in short lines, numbers, and the legend at the top. */
final class ModelText {
    private static final int LONGEST_NUMBER = 40;

    /** Some readers refuse a line of more than 255 characters, even in a comment. */
    private static final int LONGEST_COMMENT = 200;

    private final Writer out;

    ModelText(OutputStream out) {
        this.out = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
    }

    void line(String text) {
        try {
            out.write(text);
            out.write('\n');
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    /** Lets streams write lines, and leaves the output open. */
    void write(Runnable lines) throws IOException {
        try {
            lines.run();
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
        out.flush();
    }

    static String number(BigDecimal value) {
        String exact = Decimals.text(value);
        return exact.length() <= LONGEST_NUMBER ? exact : Double.toString(value.doubleValue());
    }

    /** @param mark what starts a comment */
    void legend(ZeroOneModel model, String mark) {
        Consumer<String> comment = text -> line(mark + " " + harmless(text));
        Network network = model.scenario().network();
        comment.accept("Hubplan's 0-1 model of " + network.name());
        model.scenario().rules().sentences().forEach(comment);
        BigDecimal mostUnserved = model.mostUnserved();
        if (mostUnserved != null) {
            comment.accept(
                    "Only plans that leave at most a demand of %s unserved count.".formatted(number(mostUnserved)));
        }
        comment.accept(
                model.unservedWeight().signum() == 0
                        ? "The objective is the plan's cost."
                        : "The objective is the plan's cost plus %s for each unit of unserved demand. Allow your solver no gap."
                                .formatted(number(model.unservedWeight())));
        comment.accept("Variables: home_T_C, backup_T_C, unserved_T, open_C and open_C_SIZE, by the numbers below.");
        if (network.tiers() > 1 || network.hasTrenches()) {
            comment.accept(
                    "Also parent_C_C, and dig_E for a piece of a line. The others are amounts that follow from these.");
        }
        if (!model.scenario().periods().isEmpty()) {
            comment.accept("Each name ends in _p and the number of its period.");
        }
        for (int terminal = 0; terminal < network.terminals().size(); terminal++) {
            comment.accept("terminal " + (terminal + 1) + " is "
                    + network.terminals().get(terminal).id());
        }
        for (int site = 0; site < network.concentrators().size(); site++) {
            Concentrator own = network.concentrators().get(site);
            comment.accept("concentrator " + (site + 1) + " is " + own.id());
            for (int size = 0; size < own.sizes().size(); size++) {
                comment.accept(
                        "  size " + (size + 1) + " is " + own.sizes().get(size).name());
            }
        }
        for (int index = 0; index < network.resources().size(); index++) {
            comment.accept(
                    "resource " + (index + 1) + " is " + network.resources().get(index));
        }
    }

    /** Users' text must not end the comment. */
    private static String harmless(String text) {
        StringBuilder ascii = new StringBuilder();
        for (int index = 0; index < text.length(); index++) {
            if (ascii.length() >= LONGEST_COMMENT) {
                return ascii + "...";
            }
            char letter = text.charAt(index);
            ascii.append(letter >= ' ' && letter <= '~' ? String.valueOf(letter) : "\\u%04x".formatted((int) letter));
        }
        return ascii.toString();
    }
}
