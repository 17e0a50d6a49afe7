package zoo_keepers;

import static programs.App.*;

/** A reference is the real object wherever a proxy would show, and lazy elsewhere. */
public class Program {
    public static void run() {
        Feeding feeding = new Feeding();
        feeding.animal = save(new Parrot());
        feeding.enclosure = save(new Enclosure());
        feeding.supplier = save(new Supplier());
        feeding.advice.put(save(new Vet()), "fewer nuts");
        save(feeding);

        check("it can be cast to its subclass", () -> with(feeding, loaded -> same("hello", ((Parrot) loaded.animal).phrase())));
        check("it equals what was saved", () -> with(feeding, loaded -> same(feeding.enclosure, loaded.enclosure)));
        check("the fields of a map's key can be read", () -> {
            with(feeding, loaded -> same("Ida", loaded.advice.keySet().iterator().next().name));
        });
        check("one that no program can tell from its object is loaded only when it is used", () -> {
            expect(statements(() -> with(feeding, loaded -> {})).stream().noneMatch(sql -> sql.matches("(?is).*(from|join) supplier.*")), "no supplier");
            with(feeding, loaded -> same("Seeds Ltd", loaded.supplier.getName()));
        });
    }
}
