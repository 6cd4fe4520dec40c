package org.hubplan.product;

import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready while there is room to store something. Like the other checks, it waits for no free thread. */
@Readiness
@Singleton
final class DiskReadiness implements AsyncHealthCheck {
    @Override
    public Uni<HealthCheckResponse> call() {
        boolean databaseFull = Disks.hasDatabaseRefused() || Disks.isEmbeddedDatabaseOutOfSpace();
        boolean temporaryFull = Disks.isTemporaryFolderOutOfSpace();
        return Uni.createFrom()
                .item(HealthCheckResponse.named("Disk space")
                        .status(!databaseFull && !temporaryFull)
                        .withData("database", databaseFull ? "full" : "has room")
                        .withData("temporary files", temporaryFull ? "full" : "has room")
                        .build());
    }
}
