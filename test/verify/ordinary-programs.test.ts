// The first release's rules lose data in each of these models without a warning. verify must say what.
import t from "tap";
import { roundTrip } from "../support/hibernate.js";
import { java, typescript, warningsOf } from "../support/models.js";
import { needsJdk } from "../support/project.js";

const settings = { preset: "modern-1" };
const inJava = (name, source) => java(name, source, settings);
const inTypeScript = (name, source) => typescript(name, source, settings);

const LOSSES = [
  [
    inTypeScript(
      "parts declared inside their owner",
      "interface Van { id: number; cargo: { id: number; a: string }[] }",
    ),
    /Van: cannot be saved: .*unsaved transient/,
  ],
  [
    inJava(
      "parts named after their owner",
      "class Bill { Long id; List<BillLine> lines; } class BillLine { Long id; String text; }",
    ),
    /Bill: cannot be saved: .*unsaved transient/,
  ],
  [
    inTypeScript(
      "parts with a way back",
      "interface Cart { id: number; items: CartItem[] } interface CartItem { id: number; a: string; cart: Cart }",
    ),
    /Cart: items: saved \[CartItem\{.*loaded null$/,
  ],
  [
    inTypeScript(
      "new elements of an inverse list",
      "interface Author { id: number; books: Book[] } interface Book { id: number; author?: Author }",
    ),
    /Author: books: saved \[Book\{.*loaded null$/,
  ],
  [
    inTypeScript(
      "a list that is paired with a member that cannot hold its owner",
      `interface Thing { id: string; href?: string } interface Tool extends Thing { a: string }
       interface Toy extends Thing { b: string } interface Sale extends Thing { lots: Lot[] }
       interface Lot { id: string; good?: Tool | Toy } interface Audit { id: string; about: Thing }`,
    ),
    /Sale: lots: saved \[Lot\{.*loaded null$/,
  ],
  [
    inTypeScript(
      "the class of a reference to a union",
      `interface Card { id: number; kind: "card" } interface Cash { id: number; kind: "cash" }
       type Payment = Card | Cash; interface Sale { id: number; payment: Payment }`,
    ),
    /Sale: payment: saved Ca\w+#\d+, loaded a proxy that cannot be cast/,
  ],
  [
    inJava("the public fields of a reference", "class Depot { public Long id; } class Truck { Long id; Depot depot; }"),
    /Truck: depot: saved Depot#\d+, loaded a proxy whose field id is null/,
  ],
  [
    inTypeScript("null elements", "interface Probe { id: number; samples: (number | null)[] }"),
    /Probe: samples: saved \[.*, null\], loaded \[.*\d\]$/,
  ],
  [
    inTypeScript("null values in a map", "interface Probe { id: number; labels: Record<string, string | null> }"),
    /Probe: labels: saved \[.* = null.*\], loaded \[(?!.*null)/,
  ],
  [
    inTypeScript("empty elements", "interface Answer { text?: string } interface Poll { id: number; all: Answer[] }"),
    /Poll: all: saved \[Answer\{\}, .*loaded \[null, /,
  ],
  [
    inTypeScript(
      "an empty component",
      "interface Prefs { theme?: string } interface User { id: number; prefs: Prefs }",
    ),
    /User: prefs: saved Prefs\{\}, loaded null$/,
  ],
  [
    inTypeScript(
      "the absence of a component with a list",
      "interface Cover { by?: string; riders: string[] } interface User { id: number; cover?: Cover }",
    ),
    /User: cover: saved null, loaded Cover\{\}$/,
  ],
  [
    inTypeScript(
      "the subtype of a component",
      `interface Contact { label: string } interface Phone extends Contact { digits: string }
       interface Person { id: number; contact: Contact }`,
    ),
    /Person: contact: saved a Phone, loaded nothing/,
  ],
  [
    inJava("the fraction of a time of day", "class Shop { Long id; java.time.LocalTime closes; }"),
    /Shop: closes: saved [\d:]+\.123456, loaded [\d:]+$/,
  ],
  [
    inJava("a time's zone", "class Meeting { Long id; java.time.ZonedDateTime starts; }"),
    /Meeting: starts: saved .*\[\w+\/\w+\], loaded [^[]*$/,
  ],
  [
    inTypeScript("the ids in a link row", "interface ShelfLabel { shelfId: number; labelId: number }"),
    /ShelfLabel: cannot be saved: .*[dD]etached/,
  ],
];

t.test("verify sees what modern-1 loses in silence", needsJdk, async (t) => {
  const trips = await roundTrip(LOSSES.map(([model]) => model));
  for (const [, loss] of LOSSES) {
    for (const trip of trips.splice(0, 2)) {
      const title = `${trip.model}, as ${trip.format}`;
      t.same(warningsOf(trip), [], `${title}: there is no warning`);
      t.match(trip.problems.join("\n"), new RegExp(loss.source, "m"), `${title}: it is found`);
    }
  }
});
