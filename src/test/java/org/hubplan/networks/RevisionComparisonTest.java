package org.hubplan.networks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.UUID;
import org.hubplan.formats.json.NetworkJson;
import org.hubplan.model.Network;
import org.hubplan.networks.RevisionDifference.ChangeKind;
import org.hubplan.networks.RevisionDifference.FieldChange;
import org.hubplan.networks.RevisionDifference.RowChange;
import org.hubplan.networks.RevisionDifference.TableChanges;
import org.junit.jupiter.api.Test;

class RevisionComparisonTest {
    private static final String BEFORE = """
            {"name": "old",
             "terminals": [{"id": "A", "demand": 1}, {"id": "B", "demand": 2}, {"id": "C", "demand": 3}],
             "concentrators": [{"id": "X", "capacity": 9}, {"id": "Y", "capacity": 9}],
             "links": [{"terminal": "A", "concentrator": "X", "cost": 1}, {"terminal": "B", "concentrator": "X", "cost": 2},
                       {"terminal": "C", "concentrator": "Y", "cost": 3}]}""";

    private static final String AFTER = """
            {"name": "new",
             "terminals": [{"id": "B", "demand": 5}, {"id": "A", "demand": 1}, {"id": "D", "demand": 4}],
             "concentrators": [{"id": "Y", "capacity": 9}, {"id": "X", "capacity": 9}],
             "links": [{"terminal": "A", "concentrator": "X", "cost": 1}, {"terminal": "B", "concentrator": "X", "cost": 7},
                       {"terminal": "D", "concentrator": "Y", "cost": 3}]}""";

    @Test
    void sitesAndLinksAreMatchedByIdWhateverTheirOrder() throws IOException {
        RevisionDifference difference = compare(10);

        assertThat(difference.fields()).containsExactly(new FieldChange("name", "old", "new"));
        assertThat(difference.terminals().items())
                .containsExactly(
                        change(ChangeKind.CHANGED, "B", null, "demand", 2.0, 5.0),
                        change(ChangeKind.ADDED, "D", null, "demand", null, 4.0),
                        change(ChangeKind.REMOVED, "C", null, "demand", 3.0, null));
        assertThat(difference.concentrators().items()).isEmpty();
        assertThat(difference.links().items())
                .containsExactly(
                        change(ChangeKind.CHANGED, "B", "X", "cost", 2.0, 7.0),
                        change(ChangeKind.ADDED, "D", "Y", "cost", null, 3.0),
                        change(ChangeKind.REMOVED, "C", "Y", "cost", 3.0, null));
    }

    @Test
    void changesPastTheLimitAreStillCounted() throws IOException {
        assertThat(compare(0).links()).isEqualTo(new TableChanges(1, 1, 1, List.of(), true));
    }

    private static RowChange change(
            ChangeKind kind, String terminal, String concentrator, String field, Double from, Double to) {
        return new RowChange(kind, terminal, concentrator, List.of(new FieldChange(field, from, to)));
    }

    private static RevisionDifference compare(int mostListed) throws IOException {
        Network before = NetworkJson.read(new StringReader(BEFORE), "");
        Network after = NetworkJson.read(new StringReader(AFTER), "");
        return new RevisionComparison(before, after, mostListed).describe(UUID.randomUUID(), 1, 2);
    }
}
