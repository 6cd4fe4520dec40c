package org.hubplan.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReadingTest {
    @Test
    void aDoubtNamesEachReadingWithFlagsThatAShellTakes() {
        InputError doubt = InputError.inFile("towns.csv", 3, null, "is doubtful")
                .between(
                        Reading.of("it is this", "column", "terminals.demand=Bob's $ load")
                                .and("capacity", ""),
                        Reading.of("it is that", "metric", "geodesic"),
                        Reading.byMending("it is a slip, retype it"));
        assertThat(doubt.describe()).isEqualTo("""
                towns.csv, row 3: is doubtful
                  If it is this, give --column 'terminals.demand=Bob'\\''s $ load' --capacity N
                  If it is that, give --metric geodesic
                  If it is a slip, retype it""");
    }
}
