package org.hubplan.formats.imports;

import java.util.Locale;
import java.util.stream.Stream;
import org.hubplan.model.InputError;
import org.hubplan.model.Reading;

/** The answers to doubts that no other option settles. */
enum Assumption {
    FREE("an empty opening cost is 0"),
    HIDDEN("what is hidden counts like the rest"),
    FIRST_YEAR("the first year's demand is today's"),
    ONE_UNIT("the units are the same"),
    PLAIN_QUOTES("quotation marks are part of the text"),
    MULTILINE("cells do run over several lines"),
    PER_UNIT("link costs are per unit of demand, and to be multiplied by it now"),
    COSTS_AS_GIVEN("link costs count as they stand, unless a run has the rule weightByDemand"),
    IN_ORDER("the router's table is in the order of the sites"),
    POSITIONS("the positions are right"),
    CATALOGUE("the catalogue's sizes take the place of a site's capacity"),
    OWN_CAPACITY("a site with a capacity keeps it, and takes no size of the catalogue");

    private final String meaning;

    Assumption(String meaning) {
        this.meaning = meaning;
    }

    Reading reading() {
        return Reading.of(meaning, "assume", toString());
    }

    /** Notes a doubt between this and other readings; or, where the user has answered with this, that it was assumed. */
    void ask(ImportOptions options, Notes notes, InputError doubt, Reading... others) {
        if (options.assumes(this)) {
            notes.warn(doubt.saying("%s. As asked, it was assumed that %s".formatted(doubt.message(), meaning)));
        } else {
            notes.faults.add(doubt.between(
                    Stream.concat(Stream.of(reading()), Stream.of(others)).toArray(Reading[]::new)));
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
