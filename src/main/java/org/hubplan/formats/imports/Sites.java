package org.hubplan.formats.imports;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hubplan.formats.headings.ColumnName;
import org.hubplan.formats.headings.Field;
import org.hubplan.formats.headings.Header;
import org.hubplan.formats.headings.TableKind;
import org.hubplan.model.InputError;
import org.hubplan.model.Site;
import org.jspecify.annotations.Nullable;

/**
 * The terminals or the concentrators of an import.
 *
 * @param listed every row's id in file order, those of rows that were left out included
 * @param withoutAmount the sites that have no demand or capacity, which their links or sizes must then give
 * @param layout null for sites that no table gave
 * @param rows of each site, in that table
 * @param costs the headings of what the sites cost
 */
record Sites<S extends Site>(
        TableKind kind,
        List<S> all,
        List<String> listed,
        BitSet withoutAmount,
        @Nullable SiteLayout layout,
        List<Integer> rows,
        List<ColumnName> costs) {

    static <S extends Site> Sites<S> of(TableKind kind, List<S> all, Predicate<S> lacksAmount) {
        BitSet without = new BitSet();
        IntStream.range(0, all.size())
                .filter(site -> lacksAmount.test(all.get(site)))
                .forEach(without::set);
        return new Sites<>(kind, all, all.stream().map(Site::id).toList(), without, null, List.of(), List.of());
    }

    SiteLookup lookup(ImportOptions options) {
        return new SiteLookup(this, null, options);
    }

    SiteLookup lookupForLinks(ImportOptions options) {
        return new SiteLookup(this, layout == null ? null : layout.linksCountFrom(), options);
    }

    /** A message about one site, at its row and at the field's column where it has those. */
    InputError place(int site, @Nullable Field field, String message) {
        if (layout == null) {
            return InputError.inField(kind + "[" + site + "]", message);
        }
        return layout.table()
                .place(
                        rows.get(site),
                        field == null ? Header.NO_COLUMN : layout.columns().of(field),
                        message);
    }

    /** A message about all of them. */
    InputError place(@Nullable Field field, String message) {
        return layout == null
                ? InputError.inField(kind.toString(), message)
                : layout.table()
                        .place(
                                null,
                                field == null
                                        ? Header.NO_COLUMN
                                        : layout.columns().of(field),
                                message);
    }
}
