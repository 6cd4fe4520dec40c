package org.hubplan.runs;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.hubplan.model.Scenario;
import org.hubplan.model.result.Summaries;

/** The sentence on each of a run's plans. Results never change, so they are worded when first asked for, and kept. */
@ApplicationScoped
public class AlternativeSummaries {
    private static final int SENTENCES_KEPT = 20_000;

    private final RunResults results;
    private final RunInputs inputs;
    private final Cache<UUID, Map<Integer, String>> byRun = Caffeine.newBuilder()
            .maximumWeight(SENTENCES_KEPT)
            .<UUID, Map<Integer, String>>weigher((run, sentences) -> 1 + sentences.size())
            .build();

    AlternativeSummaries(RunResults results, RunInputs inputs) {
        this.results = results;
        this.inputs = inputs;
    }

    /** By rank, the notable plans included. The run must have a result. */
    public Map<Integer, String> of(Run run) {
        Map<Integer, String> sentences = byRun.getIfPresent(run.id());
        if (sentences == null) {
            sentences = word(run);
            byRun.put(run.id(), sentences);
        }
        return sentences;
    }

    private Map<Integer, String> word(Run run) {
        Scenario scenario = inputs.scenario(run);
        Summaries summaries = new Summaries(scenario).madeByHand(run.editedFrom() != null);
        Map<Integer, String> sentences = new HashMap<>();
        new StoredAlternatives(results, run.id(), scenario.network().terminals().size())
                .forEachRemaining(plan -> sentences.put(plan.rank(), summaries.next(plan)));
        return Map.copyOf(sentences);
    }
}
