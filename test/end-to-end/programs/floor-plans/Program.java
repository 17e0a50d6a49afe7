package floor_plans;

import static programs.App.*;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;

/** Java classes that can be neither entities nor components. */
public class Program {
    public static void run() {
        check("each record of a sealed interface comes back as itself", () -> {
            Plan plan = new Plan();
            plan.outline = new Outline.Group(new ArrayList<>(List.of(new Outline.Circle(Double.NaN))));
            plan.furniture.addAll(List.of(new Outline.Circle(2), new Outline.Group(List.of())));
            with(save(plan), loaded -> ((Outline.Group) loaded.outline).parts().add(new Outline.Circle(1)));
            with(plan, loaded -> {
                same(new Outline.Group(List.of(new Outline.Circle(Double.NaN), new Outline.Circle(1))), loaded.outline);
                same(plan.furniture, loaded.furniture);
            });
        });
        check("a change deep in a tree is saved", () -> {
            Plan plan = new Plan();
            plan.entrance = room("hall", room("stairs", room("attic")));
            plan.layers = new Layers("ground", new ArrayList<>());
            with(save(plan), loaded -> {
                loaded.entrance.beyond.get(0).beyond.get(0).name = "loft";
                loaded.layers.above().add(new Layers("roof", null));
            });
            with(plan, loaded -> {
                same("loft", loaded.entrance.beyond.get(0).beyond.get(0).name);
                same(List.of(new Layers("roof", null)), loaded.layers.above());
            });
        });
        check("an immutable class comes back without its constructor running again", () -> {
            Plan plan = new Plan();
            plan.quote = new Quote(new BigDecimal("100.0"), Currency.getInstance("NOK"));
            with(save(plan), loaded -> same("125.000 NOK", loaded.quote.toString()));
        });
        check("collections that are declared as classes, and nested arrays, keep their changes", () -> {
            Plan plan = new Plan();
            plan.doors.add(new FireDoor());
            plan.doorsByFloor = new Door[][] {{new Door(), null}, {}};
            plan.heights = new double[][] {{2.4}, null};
            plan.windows.put(Side.SOUTH, new HashSet<>());
            with(save(plan), loaded -> {
                ((FireDoor) loaded.doors.getFirst()).minutes = 60;
                loaded.doorsByFloor[0][0].width = 90;
                loaded.heights[0][0] = 2.7;
                loaded.windows.get(Side.SOUTH).add("bay");
                loaded.labels.addAll(List.of("b", "a"));
            });
            with(plan, loaded -> {
                same(60, ((FireDoor) loaded.doors.getFirst()).minutes);
                same(90, loaded.doorsByFloor[0][0].width);
                same(new double[][] {{2.7}, null}, loaded.heights);
                same(Map.of(Side.SOUTH, Set.of("bay")), loaded.windows);
                same("a", loaded.labels.first());
            });
        });
        check("the values of a map of objects keep their classes", () -> {
            Plan plan = new Plan();
            plan.extras.put("numbers", List.of(1, 2L, 1L << 40, 3.5f, 4.5, (short) 6, new BigDecimal("7.10")));
            plan.extras.put("others", Map.of("day", LocalDate.of(2031, 1, 2), "side", Side.NORTH, "ids", Set.of(UUID.randomUUID())));
            plan.extras.put("shape", new Outline.Circle(1));
            plan.extras.put("nothing", null);
            read(save(plan), loaded -> same(plan.extras, loaded.extras));
        });
        check("a value that could not come back is refused, and nothing is stored", () -> {
            int rows = count(Plan.class);
            for (Object value : List.of(new StringBuilder(), Map.of(1, 2), new Door() {}, new ArrayDeque<>())) {
                Plan plan = new Plan();
                plan.extras.put("odd", value);
                fails(() -> save(plan));
            }
            same(rows, count(Plan.class));
        });
    }

    private static Room room(String name, Room... beyond) {
        Room room = new Room();
        room.name = name;
        room.beyond.addAll(List.of(beyond));
        return room;
    }
}
