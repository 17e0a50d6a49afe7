package recipe_book;

import static programs.App.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.*;

/** Shapes of TypeScript that no table has. */
public class Program {
    public static void run() {
        check("a cycle of components comes back from either end", () -> {
            roundTrip("{method: {text: 'a', sauce: {name: 'b', first: {text: 'c', sauce: {name: 'd'}}}}}");
            roundTrip("{sauce: {name: 'b', first: {text: 'c', sauce: {name: 'd', first: {text: 'e'}}}}}");
        });
        check("a component keeps its list both alone and as an element", () -> {
            Recipe recipe = roundTrip("{source: {name: 'a', aisles: ['1', '2']}, suppliers: [{name: 'b', aisles: ['3']}]}");
            with(recipe, loaded -> loaded.getSuppliers().add(loaded.getSource()));
            read(recipe, loaded -> same(List.of("1", "2"), loaded.getSuppliers().get(1).getAisles()));
        });
        check("a change to the list inside an element is saved", () -> {
            Instant time = Instant.parse("2031-05-06T07:08:09.123456789Z");
            Recipe recipe = roundTrip("{courses: [{title: 'soup', served: [], diet: 'Vegan'}, {title: 'pie', served: []}]}");
            with(recipe, loaded -> loaded.getCourses().get(1).getServed().add(time));
            read(recipe, loaded -> same(List.of(time), loaded.getCourses().get(1).getServed()));
        });
        check("elements of a set that differ only in an optional member are stored and removed one by one", () -> {
            Recipe recipe = save(recipe("{swaps: [{from: 'egg'}, {from: 'egg', to: 'flax'}, {from: 'egg', to: 'chia'}]}"));
            with(recipe, loaded -> loaded.getSwaps().remove(fill(new Swap(), "{from: 'egg'}")));
            with(recipe, loaded -> loaded.getSwaps().remove(fill(new Swap(), "{from: 'egg', to: 'flax'}")));
            read(recipe, loaded -> has(loaded, "{swaps: [{from: 'egg', to: 'chia'}]}"));
        });
        check("nulls, nested lists, tuples and unions come back", () -> {
            roundTrip("{ratings: [null, 4.5, null], timings: {oven: [10, 20], '': []}, yields: [4, 'bowls']}");
            roundTrip("{heat: 180, garnish: {leaf: 'dill'}}");
            roundTrip("{heat: 'low', garnish: {grams: 2}}");
        });
        check("a free value comes back, whatever its keys", () -> {
            roundTrip("{notes: 'null'}");
            roundTrip("{notes: [{'@java': 'x', value: 12345678901234567890}, '\\u0000\\ud83c\\udf72']}");
            roundTrip("{yields: [{'@java': 'java.lang.Long', value: 1}, {}]}");
        });
        check("a change inside a free value is saved, and counts as a new version", () -> {
            Recipe recipe = roundTrip("{notes: {by: {name: 'Ann'}}}");
            with(recipe, loaded -> ((ObjectNode) loaded.getNotes().get("by")).put("name", "Bo"));
            read(recipe, loaded -> has(loaded, "{notes: {by: {name: 'Bo'}}, version: 1}"));
        });
    }

    private static Recipe recipe(String document) {
        return fill(fill(new Recipe(), "{method: {text: 'stir'}}"), document);
    }

    private static Recipe roundTrip(String document) {
        Recipe recipe = save(recipe(document));
        read(recipe, loaded -> has(loaded, document));
        return recipe;
    }
}
