// Faults that depend on the version of Hibernate. Each model runs on all that are supported.
import t from "tap";
import { roundTrip } from "../../support/hibernate.js";
import { java, typescript, warningsOf } from "../../support/models.js";
import { needsJdk } from "../../support/project.js";

const MODELS = [
  java(
    "several converters that declare one class",
    `record P(String a, P p) {} record Q(String a, Q q) {} class Cell { String a; }
     final class Box<T> { final T value; Box(T value) { this.value = value; } }
     class A { Long id; P p; Q q; Cell[][] cells; Character[] letters; Box<String> text; Box<Long> number;
       Optional<String> nickname; Optional<Integer> age; }`,
  ),
  java(
    "a record with a collection",
    "record Route(String name, List<String> stops) {} class A { Long id; Route route; }",
  ),
  java(
    "a generic class inside itself, with two arguments",
    "class Tree<T> { T value; Tree<T> next; } class A { Long id; Tree<String> words; Tree<Long> numbers; }",
  ),
  java(
    "a component with an ArrayList of itself",
    "class Node { String name; ArrayList<Node> below; } class A { Long id; Node root; }",
  ),
  java("converted values by entities", "class A { Long id; Map<A, java.time.YearMonth> group; }"),
  java(
    "an inherited map of one component by another",
    `class K { Address address; float city; } abstract class Base { Long id; Map<K, K> home; }
     class Address extends Base { String a; } class B extends Base { String b; }`,
  ),
  typescript(
    "an inverse list of a joined subclass, sorted by a column in capitals",
    `interface Page { id: number; title: string; indexes: Index[] } interface Index extends Page { pages: Page[] }`,
    { naming: "UPPER_SNAKE_CASE", types: { Page: { role: "entity", inheritance: "joined" } } },
  ),
  typescript(
    "ordered parts of an owner that a merge reaches again",
    `interface Year { id: bigint; match: Match } interface Match extends Year { year?: Year; parts: MatchEntry[] }
     interface Cup extends Year { winner?: Final } interface Final extends Cup { cups?: Map<string, Cup> }
     interface MatchEntry { id: number; match: Match }`,
    { types: { Year: { role: "entity", inheritance: "joined" } } },
  ),
  typescript(
    "foreign keys to ids of 38 digits",
    `interface Code { group: string; number: bigint } interface Shelf { id: Code; tags: string[]; near: Set<Shelf> }
     interface Corner extends Shelf { angle: number } interface Book { id: number; shelf: Shelf }`,
    { types: { Shelf: { role: "entity", inheritance: "joined" } } },
  ),
];

t.setTimeout(300_000);

for (const hibernate of [5, 6, 7]) {
  t.test(`Hibernate ${hibernate}`, needsJdk, async (t) => {
    for (const trip of await roundTrip(MODELS, { hibernate })) {
      const unchecked = trip.entities.flatMap((entity) => entity.unchecked);
      const found = { problems: trip.problems, warnings: warningsOf(trip), unchecked };
      t.same(found, { problems: [], warnings: [], unchecked: [] }, `${trip.model}, as ${trip.format}`);
    }
  });
}

t.test("hbm.xml for Hibernate 5 warns of a class that it cannot name", needsJdk, async (t) => {
  const [hbm, orm] = await roundTrip([typescript("", "interface Café { id: number }")], { hibernate: 5 });
  t.match(hbm.problems, [/does not load/]);
  t.match(warningsOf(hbm), [/^class-name-refused/]);
  t.same([orm.problems, warningsOf(orm)], [[], []]);
});
