package org.hubplan.web.page;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hubplan.runs.Idempotency;

/** For a form that is answered with a secret and so cannot redirect: reloading that answer posts the form again. */
@ApplicationScoped
public class Once {
    private final Visit visit;
    private final Idempotency idempotency;

    record Posting(String path) {}

    Once(Visit visit, Idempotency idempotency) {
        this.visit = visit;
        this.idempotency = idempotency;
    }

    /** Empty if this very form has been carried out before. */
    @Transactional
    public <T> Optional<T> carryOut(Supplier<T> action) {
        List<T> made = new ArrayList<>();
        idempotency.once(
                visit.form().idempotencyKey(), new Posting(visit.address().path()), id -> made.add(action.get()));
        return made.stream().findAny();
    }
}
