package org.hubplan.decisions.file;

/** The names in a decision's ZIP file. */
final class EntryNames {
    static final String FORMAT = "hubplan-decision";
    /** What is written. Every earlier version is still verified. */
    static final int VERSION = 2;

    static final String MANIFEST = "manifest.json";
    static final String DECISION = "decision.json";
    static final String WITHDRAWAL = "withdrawal.json";
    static final String EVENTS = "events.jsonl";

    /** The folder of the run whose plan was adopted. */
    static final String RUN = "run/";

    /** The folder of the run from which that one took today's homing. */
    static final String TODAY = "today/";

    static final String REVISION = "revision.json";
    static final String NETWORK = "network.json";
    static final String PROVENANCE = "provenance.json";
    static final String REQUEST = "request.json";
    static final String RULES = "rules.json";
    static final String RESULT = "result.json";
    static final String SUMMARY = "summary.json";

    private EntryNames() {}

    static String plan(int rank) {
        return "plans/" + rank + ".json";
    }
}
