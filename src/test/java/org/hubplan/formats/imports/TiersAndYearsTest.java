package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.hubplan.formats.exports.ExportFormat;
import org.hubplan.formats.exports.NetworkExport;
import org.hubplan.model.Concentrator;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.hubplan.model.Uplink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The columns of tiers, years and equipment that is already bought. */
class TiersAndYearsTest {
    private static Upload design() {
        return new Upload()
                .with(
                        "terminals",
                        "id,lat,lon,demand,Demand 2028,demand_2029,forecast.later\nA,50,9,4,5,0,\nTotal,50.1,9,4,,7,9\n")
                .with("concentrators", """
                        id,lat,lon,tier,capacity,fixed cost (EUR),running cost,load cost,installed,required
                        S1,50,9.1,1,,10,3,0.5,Small,
                        S2,50.1,9.1,,,10,,,no,yes
                        K,50.2,9.1,2,300,2500,,,yes,
                        Total,50.3,9.1,3,,,,,,
                        """)
                .with("sizes", "name,capacity,cost,opex,tier\nsmall,8,100,,\nlarge,32,300,20,\ncore,900,5000,,3\n")
                .with("links", "terminal,hub,time (min),route length (m)\nA,S1,7,7200\nTotal,S2,9,\n")
                .option("column", "links.cost=time (min)")
                .with("uplinks", "from,to,cost\nK,S1,310\nS2,K,200\nK,Total,90\nS1,Total,n/a\n");
    }

    @Test
    void everyFieldHasItsColumn() {
        Network network = design().network();
        assertThat(network.terminals())
                .extracting(Terminal::forecast)
                .containsExactly(Map.of("2028", 5.0, "2029", 0.0), Map.of("2029", 7.0, "later", 9.0));
        List<Concentrator> sites = network.concentrators();
        assertThat(sites).extracting(Concentrator::tier).containsExactly(1, 1, 2, 3);
        assertThat(sites)
                .extracting(Concentrator::installed)
                .containsExactly("small", null, Concentrator.ALL_INSTALLED, null);
        assertThat(sites).extracting(Concentrator::capacity).containsExactly(32.0, 32.0, 300.0, 900.0);
        assertThat(List.of(
                        sites.get(0).runningCostAt(0),
                        sites.get(0).runningCostAt(1),
                        sites.get(0).loadCostAt(1)))
                .containsExactly(3.0, 20.0, 0.5);
        assertThat(network.uplinks())
                .containsExactly(new Uplink("S1", "K", 310), new Uplink("S2", "K", 200), new Uplink("K", "Total", 90));
        assertThat(network.linkLength(0, 0)).isEqualTo(7.2);
        assertThat(network.units().link()).isEqualTo("min");
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "XLSX", "GEOJSON", "KML", "GPKG", "JSON"})
    void anExportReadsBackTheSame(ExportFormat format) throws IOException {
        Network network = design().network();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        NetworkExport.of(network, format, null).content().writeTo(out);
        assertThat(new Upload().with("file", out.toByteArray()).network()).isEqualTo(network);
    }

    @Test
    void faultsNameTheirRows() {
        assertThat(design().with("uplinks", "concentrator,parent,cost\nS1,K,1\nS1,S2,1\nS1,K,2\nS2,X,1\n")
                        .error())
                .contains(
                        "row 3: joins tier 1 to tier 1",
                        "row 4: joins the same sites",
                        "row 5, column parent: there is no");
        assertThat(design().with("sizes", "name,capacity\ntiny,1\n").error())
                .contains("row 2, column installed: must be yes, no or one of the site's sizes");
    }

    @Test
    void oneYearAloneIsTheDemand() {
        Terminal terminal = Upload.ofTerminals("lat,lon,demand 2027\n52.4,-2.5,6\n")
                .network()
                .terminals()
                .get(0);
        assertThat(terminal.demand()).isEqualTo(6);
        assertThat(terminal.forecast()).isEmpty();
    }
}
