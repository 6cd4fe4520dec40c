package org.hubplan.configs;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

@ApplicationScoped
class ConfigRepository implements PanacheRepositoryBase<ConfigEntity, String> {
    /** Leaves it to the database to decide between two who want the same name at once. */
    boolean insertIfNameIsFree(String name, String creator) {
        return getEntityManager()
                        .createNativeQuery(
                                "insert into config (name, solver, created_by) values (?, '{}', ?) on conflict do nothing")
                        .setParameter(1, name)
                        .setParameter(2, creator)
                        .executeUpdate()
                == 1;
    }

    List<ConfigEntity> byName(boolean archived, String after, int most) {
        return find("archived = ?1 and name > ?2 order by name", archived, after)
                .range(0, most - 1)
                .list();
    }
}
