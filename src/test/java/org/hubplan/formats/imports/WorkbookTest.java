package org.hubplan.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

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
import org.hubplan.model.Size;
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
                        "file, sheet terminals, row 2, column demand: must be a number, but is \"2026-05-01\". To leave out every such row, give --skip faulty",
                        "file, sheet terminals, row 3, column demand: holds the formula \"=B3*2\", which was never calculated. Open the file in a spreadsheet, recalculate it and save it again");
    }

    @Test
    void aMergedCellHoldsForEveryRowThatItSpans() throws IOException {
        Upload upload = workbook(book -> {
            Worksheet sheet = sheet(
                    book, "terminals", "Our sites", "Site,Position,,Demand", ",x,y", "A,1,1,4", "B,2,2", "C,3,3,1");
            sheet.range(0, 0, 0, 3).merge();
            sheet.range(1, 0, 2, 0).merge();
            sheet.range(1, 1, 1, 2).merge();
            sheet.range(1, 3, 2, 3).merge();
            sheet.range(3, 3, 4, 3).merge();
        });
        assertThat(upload.network().terminals())
                .extracting(Terminal::id, Terminal::demand)
                .containsExactly(tuple("A", 4.0), tuple("B", 4.0), tuple("C", 1.0));
        assertThat(upload.warnings()).contains("row 5, column Demand: is part of a merged cell");
    }

    @Test
    void whatIsHiddenIsReadAloudOrLeftOut() throws IOException {
        Upload upload = workbook(book -> {
            Worksheet sheet = sheet(book, "terminals", "id,x,y,demand,demand 2027", "A,1,1,4,5", "B,2,2,6,7");
            sheet.hideRow(2);
            sheet.hideColumn(3);
            sheet(book, "links", ",C1", "A,1", "B,2");
        });
        Upload all = upload.as(upload.readings().get(0));
        assertThat(all.network().terminals()).extracting(Terminal::demand).containsExactly(4.0, 6.0);
        assertThat(all.warnings()).contains("row 3: is hidden", "column demand: is hidden", "--skip hidden");
        assertThat(upload.option("skip", "hidden").network().terminals())
                .extracting(Terminal::demand)
                .containsExactly(5.0);
    }

    @Test
    void aUnitInANumberFormatIsConverted() throws IOException {
        Upload upload = workbook(book -> {
            Worksheet sheet = sheet(book, "terminals", "id,x,y,demand", "A,1,1,400", "B,2,2,1.5", "C,2,2,2500");
            sheet.style(1, 3).format("0 \"Mbit/s\"").set();
            sheet.style(2, 3).format("0.0\\ \"Gbit/s\"").set();
            sheet.style(3, 3).format("0.0, \"Gbit/s\"").set();
        });
        assertThat(upload.network().terminals()).extracting(Terminal::demand).containsExactly(400.0, 1500.0, 2500.0);
    }

    @Test
    void idsThatASpreadsheetChangedAreNamed() throws IOException {
        Upload upload = workbook(book -> {
            Worksheet sheet = sheet(
                    book, "terminals", "id,x,y,demand", "46093,1,1,1", "12000,1,1,1", "8949020000123450000,1,1,1");
            sheet.style(1, 0).format("d-mmm").set();
            sheet.style(2, 0).format("0.00E+00").set();
        });
        assertThat(upload.warnings()).contains("\"2026-03-12\" is a date", "\"12000\" is a power of ten", "15 digits");
    }

    @Test
    void sheetsOfOtherTradesAndOfSizesAreFound() throws IOException {
        Network network = workbook(book -> {
                    sheet(book, "Markets", "city,x,y,population", "Ayr,1,1,7");
                    sheet(book, "Sizes", "name,capacity,cost", "small,5,1", "large,9,2");
                })
                .option("assume", "catalogue")
                .network();
        assertThat(network.linkDemand(0, 0)).isEqualTo(7);
        assertThat(network.concentrators().get(0).sizes())
                .containsExactly(Size.of("small", 5, 1), Size.of("large", 9, 2));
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
