package crane_yard;

import static programs.App.*;

import java.util.*;

/** A collection that is mapped by a plain column, as Hibernate allows beyond JPA. */
public class Program {
    public static void run() {
        Yard north = yard(1);
        Yard south = yard(2);
        Crane moving = crane(10, 1);
        crane(11, 1);
        check("a yard lists the cranes that hold its id", () -> same(List.of(10L, 11L), cranesOf(north)));
        check("a crane moves when that id changes", () -> {
            with(moving, loaded -> loaded.yardId = 2L);
            same(List.of(11L), cranesOf(north));
            same(List.of(10L), cranesOf(south));
        });
        check("the column has no constraint, as with the annotations", () -> read(crane(12, 99), loaded -> same(99L, loaded.yardId)));
    }

    private static List<Long> cranesOf(Yard yard) {
        return ask(em -> find(em, yard).cranes.stream().map(crane -> crane.id).sorted().toList());
    }

    private static Yard yard(long id) {
        Yard yard = new Yard();
        yard.id = id;
        return save(yard);
    }

    private static Crane crane(long id, long yardId) {
        Crane crane = new Crane();
        crane.id = id;
        crane.yardId = yardId;
        return save(crane);
    }
}
