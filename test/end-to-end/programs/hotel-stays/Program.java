package hotel_stays;

import static programs.App.*;

import java.util.*;

/** Components that are absent, empty, or of a subclass. */
public class Program {
    public static void run() {
        check("absent, empty and filled components differ, at every depth", () -> {
            read(stay("{}"), loaded -> same(null, loaded.getWishes()));
            read(stay("{wishes: {}}"), loaded -> same(new Wishes(), loaded.getWishes()));
            read(stay("{wishes: {pillow: {}}}"), loaded -> same(new Pillow(), loaded.getWishes().getPillow()));
            read(stay("{wishes: {pillow: {present: 'mint'}}}"), loaded -> has(loaded, "{wishes: {pillow: {present: 'mint'}}}"));
        });
        check("a component can be emptied, and then removed", () -> {
            Stay stay = stay("{wishes: {floor: 3}}");
            with(stay, loaded -> loaded.getWishes().setFloor(null));
            with(stay, loaded -> same(new Wishes(), loaded.getWishes()));
            with(stay, loaded -> loaded.setWishes(null));
            read(stay, loaded -> same(null, loaded.getWishes()));
        });
        check("a component with a list deep inside can be absent, added, replaced and removed", () -> {
            Stay stay = stay("{}");
            read(stay, loaded -> same(null, loaded.getParking()));
            for (String parking : List.of("{level: 0, cars: {plates: ['AB 1']}}", "{level: 2, cars: {plates: []}}")) {
                with(stay, loaded -> loaded.setParking(fill(new Parking(), parking)));
                read(stay, loaded -> same(fill(new Parking(), parking), loaded.getParking()));
            }
            with(stay, loaded -> loaded.setParking(null));
            read(stay, loaded -> same(null, loaded.getParking()));
        });
        check("an absent one stays absent when its detached owner is merged", () -> {
            Stay stay = stay("{}");
            Stay detached = ask(em -> find(em, stay));
            same(null, detached.getParking());
            transaction(em -> em.merge(detached));
            read(stay, loaded -> same(null, loaded.getParking()));
        });
        check("empty values of a map and elements of a set survive, and can be removed", () -> {
            Stay stay = stay("{wishesByNight: {first: {}, second: {floor: 1}}, meals: [{}, {dish: 'soup'}, {hour: 8}]}");
            read(stay, loaded -> has(loaded, "{wishesByNight: {first: {}, second: {floor: 1}}}"));
            with(stay, loaded -> expect(loaded.getMeals().remove(new Meal()), "the empty meal"));
            read(stay, loaded -> same(2, loaded.getMeals().size()));
            transaction(em -> em.remove(find(em, stay)));
        });
        check("a subclass is kept where its parent is declared, and is a component where it is declared itself", () -> {
            Company company = fill(new Company(), "{name: 'Fjord', vat: 'NO1'}");
            Stay stay = stay("{}");
            with(stay, loaded -> loaded.setInvoiceTo(company));
            read(stay, loaded -> same(company, loaded.getInvoiceTo()));
            Contract contract = new Contract();
            contract.setCompany(company);
            read(save(contract), loaded -> same(company, loaded.getCompany()));
        });
    }

    private static Stay stay(String document) {
        return save(fill(fill(new Stay(), "{invoiceTo: {name: 'Ann'}}"), document));
    }
}
