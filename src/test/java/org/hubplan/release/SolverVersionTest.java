package org.hubplan.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A replay trusts that one {@code Solver.VERSION} always finds the same plans. */
@Execution(ExecutionMode.CONCURRENT)
class SolverVersionTest {
    private static final Path RECORD = Path.of("src/test/resources/plans.properties");
    private static final String COMMAND = "mvn test -Dtest=SolverVersionTest -Dhubplan.record";

    @Test
    void theSearchFindsOtherPlansOnlyUnderANewVersion() throws IOException {
        FoundPlans found = FoundPlans.search();
        for (Release release : Release.all()) {
            FoundPlans released = FoundPlans.read(release.plans());
            if (released.solverVersion().equals(found.solverVersion())) {
                assertThat(found.byCase())
                        .as("the plans of %s; raise Solver.VERSION and run: %s", release.version(), COMMAND)
                        .containsAllEntriesOf(released.byCase());
            }
        }
        if (Boolean.getBoolean("hubplan.record")) {
            found.write(RECORD);
        }

        assertThat(found)
                .as("the recorded plans; if the search is meant to change, raise Solver.VERSION and run: " + COMMAND)
                .isEqualTo(FoundPlans.read(RECORD));
    }
}
