package work_flows;

import static programs.App.*;

import java.util.*;

/** Values without an id that hold themselves, and refer to entities. */
public class Program {
    public static void run() {
        check("a step deep in the tree leads to the worker's own row, as what it is", () -> {
            Worker ida = save(new Worker("Ida"));
            Foreman bo = save(new Foreman());
            Flow flow = save(flow(step(ida, step(bo, step(ida)))));
            with(ida, loaded -> loaded.name = "Ida B.");
            transaction(em -> {
                Step second = find(em, flow).first.then().get(0);
                expect(second.by() instanceof Foreman, "a foreman");
                expect(second.then().get(0).by() == find(em, ida), "the session's own worker");
                same("Ida B.", second.then().get(0).by().name);
            });
        });
        check("reading writes nothing, and a change inside is saved", () -> {
            Worker ida = save(new Worker("Ida"));
            Flow flow = save(flow(step(ida, step(ida))));
            read(flow, loaded -> same(1, loaded.first.then().size()));
            Worker cy = save(new Worker("Cy"));
            with(flow, loaded -> loaded.first.then().get(0).then().add(step(cy)));
            read(flow, loaded -> same("Cy", loaded.first.then().get(0).then().get(0).by().name));
        });
        check("a worker may be saved after the flow, in one transaction", () -> {
            Worker late = new Worker("Late");
            Flow flow = flow(step(null, step(late)));
            transaction(em -> {
                em.persist(flow);
                em.persist(late);
                em.flush();
                int version = flow.version;
                em.flush();
                same(version, flow.version);
            });
            read(flow, loaded -> same("Late", loaded.first.then().get(0).by().name));
        });
        check("a worker that is never saved fails the commit, and nothing is stored", () -> {
            int before = count(Flow.class);
            fails(() -> save(flow(step(null, step(new Worker("Nobody"))))));
            same(before, count(Flow.class));
        });
        check("flows may lead to themselves and to each other", () -> {
            Flow one = flow(step(null));
            Flow other = flow(step(null));
            one.first.then().addAll(List.of(new Step("again", null, one, List.of()), new Step("on", null, other, List.of())));
            other.first.then().add(new Step("back", null, one, List.of()));
            transaction(em -> List.of(one, other).forEach(em::persist));
            read(one, loaded -> {
                expect(loaded.first.then().get(0).continuesIn() == loaded, "itself");
                expect(loaded.first.then().get(1).continuesIn().first.then().get(0).continuesIn() == loaded, "the way back");
            });
        });
        check("a key that holds a list finds its worker, also after a merge", () -> {
            Flow flow = flow(null);
            flow.rota.put(new Shift("night", List.of(22, 23)), save(new Worker("Ida")));
            save(flow);
            flow.rota.put(new Shift("night", List.of(23)), save(new Worker("Cy")));
            transaction(em -> em.merge(flow));
            read(flow, loaded -> same(
                List.of("Ida", "Cy"),
                List.of(loaded.rota.get(new Shift("night", List.of(22, 23))).name, loaded.rota.get(new Shift("night", List.of(23))).name)));
        });
        check("a worker can be deleted under a flow, which then fails to load", () -> {
            Worker gone = save(new Worker("Gone"));
            Flow flow = save(flow(step(null, step(gone))));
            transaction(em -> em.remove(find(em, gone)));
            fails(() -> transaction(em -> em.find(Flow.class, flow.id)));
        });
        check("deleting a flow leaves its workers", () -> {
            Worker ida = save(new Worker("Ida"));
            Flow flow = save(flow(step(ida, step(ida))));
            transaction(em -> em.remove(find(em, flow)));
            read(ida, loaded -> same("Ida", loaded.name));
        });
    }

    private static Flow flow(Step first) {
        Flow flow = new Flow();
        flow.first = first;
        return flow;
    }

    private static Step step(Worker by, Step... then) {
        return new Step("step", by, null, new ArrayList<>(List.of(then)));
    }
}
