package org.hubplan.schedules;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.hubplan.configs.ConfigService;
import org.hubplan.networks.NetworkService;
import org.hubplan.runs.RunRequest;
import org.hubplan.studies.StudyRequest;
import org.jspecify.annotations.Nullable;

/** What keeps a schedule from submitting. It is looked up and not stored, so unarchiving takes it away again. */
@ApplicationScoped
class ScheduleObstacles {
    private final NetworkService networks;
    private final ConfigService configs;

    ScheduleObstacles(NetworkService networks, ConfigService configs) {
        this.networks = networks;
        this.configs = configs;
    }

    @Nullable
    String to(UUID networkId, @Nullable RunRequest run, @Nullable StudyRequest study) {
        if (networks.get(networkId).archived()) {
            return "Its network is archived.";
        }
        List<String> ofStudy = study == null || study.configs() == null ? List.of() : study.configs();
        return Stream.concat(Stream.ofNullable(run == null ? null : run.config()), ofStudy.stream())
                .filter(name -> configs.get(name).archived())
                .map(name -> "Its config “" + name + "” is archived.")
                .findFirst()
                .orElse(null);
    }
}
