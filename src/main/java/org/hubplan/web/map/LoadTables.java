package org.hubplan.web.map;

import io.quarkus.qute.TemplateExtension;
import java.util.List;

/** What the template of a load table asks of all its rows. */
@TemplateExtension(namespace = "loadTable")
final class LoadTables {
    private LoadTables() {}

    static String served(List<Load> loads) {
        return loads.stream().anyMatch(load -> load.site().tier() > 1) ? "Sites fed" : "Terminals";
    }

    static boolean keepsReserve(List<Load> loads) {
        return loads.stream().anyMatch(load -> load.reserve().signum() > 0);
    }
}
