package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.hubplan.model.Network;
import org.hubplan.model.Terminal;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static Upload workbook(Consumer<Workbook> filler) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", null)) {
            sheet(workbook, "Read me", "Made by the planning office");
            sheet(workbook, "Sheet2", "id,x,y,capacity", "C1,0,0,10");
            filler.accept(workbook);
        }
        return new Upload().with("file", out.toByteArray());
    }

    private static Worksheet sheet(Workbook workbook, String name, String... rows) {
        Worksheet sheet = workbook.newWorksheet(name);
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                if (cells[column].matches("[\\d.]+")) {
                    sheet.value(row, column, Double.valueOf(cells[column]));
                } else {
                    sheet.value(row, column, cells[column]);
                }
            }
        }
        return sheet;
    }

    @Test
    void theExampleIsTheSameAsCsvAndAsXlsx() throws IOException {
        Upload tables = new Upload()
                .with("terminals", Files.readAllBytes(Path.of("examples/westmarch-terminals.csv")))
                .with("concentrators", Files.readAllBytes(Path.of("examples/westmarch-concentrators.csv")));
        Upload workbook = new Upload().with("file", Files.readAllBytes(Path.of("examples/westmarch.xlsx")));
        assertThat(workbook.network().withName("n")).isEqualTo(tables.network().withName("n"));
        assertThat(workbook.warnings() + tables.warnings()).isEmpty();
    }

    @Test
    void sheetsAreFoundByNameOrByColumns() throws IOException {
        Network network = workbook(book -> {
                    sheet(book, "Hub distances", ",C1", "A,4.5");
                    sheet(book, "Sites", "Our sites", "", ",id,x,y,demand", ",A,1,1,1.234");
                })
                .network();
        assertThat(network.linkCost(0, 0)).isEqualTo(4.5);
        assertThat(network.linkDemand(0, 0)).isEqualTo(1.234);
    }

    @Test
    void rivalSheetsAreSettledByName() throws IOException {
        Upload upload = workbook(book -> {
            sheet(book, "2026", "id,x,y,demand", "A,1,1,1");
            sheet(book, "2027", "id,x,y,demand", "A,1,1,2");
            sheet(book, "links", "terminal,concentrator,cost");
        });
        assertThat(upload.error()).contains("\"2026\", \"2027\"", "--sheet terminals=");
        assertThat(upload.option("sheet", "terminals=2027").network().linkDemand(0, 0))
                .isEqualTo(2);
        assertThat(upload.warnings()).contains("not read: \"2026\"");
    }

    @Test
    void idsAreWhatTheUserSees() throws IOException {
        Upload upload = workbook(book -> {
            Worksheet sheet = sheet(book, "terminals", "id,x,y,demand", "7,1,1,1", "7,1,1,1", "60816029,1,1,1");
            sheet.style(2, 0).format("000").set();
            sheet.style(3, 0).format("000000000.00").set();
        });
        assertThat(upload.network().terminals()).extracting(Terminal::id).containsExactly("7", "007", "060816029.00");
    }

    @Test
    void aDateOrAFormulaWithoutAValueIsNoNumber() throws IOException {
        Upload upload = workbook(book -> {
            Worksheet sheet = sheet(book, "terminals", "id,x,y,demand", "A,1,1,46143", "B,1,1");
            sheet.style(1, 3).format("d-mmm").set();
            sheet.formula(2, 3, "B3*2");
        });
        assertThat(upload.errors())
                .containsExactly(
                        "file, sheet terminals, row 2, column demand: must be a number, but is \"2026-05-01\"",
                        "file, sheet terminals, row 3, column demand: must be a number, but is \"=B3*2\"");
    }

    @Test
    void aWorkbookThatUnpacksHugelyIsRefused() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.write(new byte[20 << 20]);
        }
        byte[] honest = out.toByteArray();
        assertThat(new Upload().with("file", honest).error()).contains("unpacks to 20 MiB");

        ByteBuffer understated = ByteBuffer.wrap(honest).order(ByteOrder.LITTLE_ENDIAN);
        int directory = understated.getInt(honest.length - 6);
        understated.putInt(directory + 24, 1000);
        assertThat(new Upload().with("file", understated.array()).error()).contains("more than it declares");
    }
}
