package repair_shop;

import static programs.App.*;

import java.math.BigDecimal;
import java.util.List;

/** Entities that refer to one another by id, on the tables that Hibernate creates. */
public class Program {
    public static void run() {
        Client ann = save(fill(new Client(), "{id: 'ann', name: 'Ann'}"));
        Client bob = save(fill(new Client(), "{id: 'bob', name: 'Bob'}"));
        Mechanic max = save(fill(new Mechanic(), "{name: 'Max'}"));
        Mechanic mia = save(fill(new Mechanic(), "{name: 'Mia'}"));
        Repair first = save(repair("ann", "T1"));

        check("the database refuses an unknown id, a delete that leaves one, and a repeated key", () -> {
            fails(() -> save(repair("nobody", "T2")));
            fails(() -> transaction(em -> em.remove(find(em, ann))));
            fails(() -> save(repair("ann", "T1")));
        });
        check("a query joins along an id, which loads nothing and adds nothing to JSON", () -> {
            same(List.of("Ann"), ask(em -> em.createQuery("select c.name from Repair r join r.client c", String.class).getResultList()));
            same(1, statements(() -> with(first, loaded -> same("ann", loaded.getClientId()))).size());
            read(first, loaded -> expect(json(loaded, "client").isMissingNode(), "no client in JSON"));
            read(first, loaded -> same(0, new BigDecimal("0.1").compareTo(loaded.getHourlyPrice())));
        });
        check("a row can go once the id is changed, in the same transaction", () -> {
            transaction(em -> {
                find(em, first).setClientId(bob.getId());
                em.remove(find(em, ann));
            });
            with(first, loaded -> same("bob", loaded.getClientId()));
        });
        check("an id and the association beside it are stored whichever is set", () -> {
            with(first, loaded -> loaded.setMechanicId(max.getId()));
            read(first, loaded -> same("Max", loaded.getMechanic().getName()));
            with(first, loaded -> loaded.setMechanic(mia));
            read(first, loaded -> same(mia.getId(), loaded.getMechanicId()));
            with(first, loaded -> loaded.setMechanicId(max.getId()));
            Repair detached = ask(em -> find(em, first));
            same(max.getId(), detached.getMechanicId());
            detached.setMechanicId(mia.getId());
            transaction(em -> em.merge(detached));
            read(first, loaded -> same("Mia", loaded.getMechanic().getName()));
            with(first, loaded -> loaded.setMechanic(null));
            read(first, loaded -> same(null, loaded.getMechanicId()));
        });
        check("parts get the id of an owner that is saved with them", () -> {
            Repair second = repair("bob", "T3");
            RepairLine line = fill(new RepairLine(), "{quantity: 2}");
            line.setRepair(second);
            second.getLines().add(line);
            save(second);
            read(second, loaded -> same(second.getId(), loaded.getLines().get(0).getRepairId()));
            transaction(em -> em.remove(find(em, second)));
            same(0, count(RepairLine.class));
        });
    }

    private static Repair repair(String clientId, String ticket) {
        return fill(new Repair(), "{clientId: '%s', ticket: '%s', hourlyPrice: 0.1}".formatted(clientId, ticket));
    }
}
