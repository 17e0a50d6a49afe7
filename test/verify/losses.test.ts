// Each mapping here boots without a word and loses something. The round trip must say what.
import t from "tap";
import { roundTrip } from "../support/hibernate.js";
import { needsJdk } from "../support/project.js";

const SHOP = `
package shop;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.*;
enum Size { SMALL, LARGE }
class Place { String street; String city; }
class Line { String label; int quantity; }
class Tag { Long id; String name; }
class SpecialTag extends Tag { String badge; }
class BasketItem { Long id; String text; }
class Basket {
  Long id;
  int version;
  String note;
  boolean open = true;
  BigDecimal total;
  Instant placed;
  Size fit;
  Place home;
  Tag favourite;
  List<String> steps;
  List<Line> lines;
  List<Tag> ranked;
  Set<String> likes;
  Set<String> hates;
  Set<Tag> tags;
  List<BasketItem> items;
}`;

const without = (pattern) => (xml) => xml.replace(pattern, "");
const swap = (from, to) => (xml) => xml.replace(from, to);
const asBag = (name) =>
  swap(new RegExp(`<list name="${name}"(.*?)<list-index [^>]*>(.*?)</list>`, "s"), `<bag name="${name}"$1$2</bag>`);
const unordered = (name) => swap(new RegExp(`(name="${name}">\\s*)<order-column [^>]*>`), "$1");
const transient = (name) => (xml) =>
  xml
    .replace(new RegExp(`<basic name="${name}">.*?</basic>`, "s"), "")
    .replace('<embedded name="home"/>', `$&<transient name="${name}"/>`);

const LOSSES = [
  ["hbm", "a property", without(/<property name="note".*/), /^shop.Basket: note: saved "note-\d+", loaded null$/],
  ["orm", "a property", transient("note"), /^shop.Basket: note: saved "note-\d+", loaded null$/],
  ["hbm", "a flag with a default", without(/<property name="open".*/), /Basket: open: saved false, loaded true$/],
  [
    "hbm",
    "a component's member",
    without(/<property name="city".*/),
    /Basket: home.city: saved "city-\d+", loaded null/,
  ],
  [
    "hbm",
    "an element's member",
    without(/<property name="quantity".*/),
    /Basket: lines(.quantity: saved \d+, loaded 0$|: saved .*quantity: 0)/,
  ],
  ["hbm", "a subclass's property", without(/<property name="badge".*/), /^shop.SpecialTag: badge: saved "badge-/],
  ["hbm", "a reference", without(/<many-to-one name="favourite".*/), /favourite: saved SpecialTag#\d+, loaded null$/],
  ["hbm", "a collection", without(/<set name="tags".*?<\/set>/s), /Basket: tags: saved \[.*Tag#.*\], loaded null$/],
  ["hbm", "the version", without(/<version .*/), /Basket: version: .*no optimistic lock$/],
  ["hbm", "the order of values", asBag("steps"), /Basket: steps: saved \[("steps-\d+"), .*, loaded \[.*\1\]$/],
  ["hbm", "the order of components", asBag("lines"), /Basket: lines: saved \[Line\{/],
  ["hbm", "the order of entities", asBag("ranked"), /Basket: ranked: saved \[.*Tag#/],
  ["orm", "the order of values", unordered("steps"), /Basket: steps: saved \["steps-/],
  ["orm", "the order of entities", unordered("ranked"), /Basket: ranked: saved \[.*Tag#/],
  [
    "hbm",
    "decimal digits",
    swap(/scale="\d+"/, 'scale="2"'),
    /Basket: total: saved -?\d+\.\d{3,}, loaded -?\d+\.\d\d$/,
  ],
  [
    "hbm",
    "fractions of a second",
    swap('column="placed"/>', '><column name="placed" sql-type="timestamp(0)"/></property>'),
    /Basket: placed: saved .*\.123456Z, loaded .*:\d\dZ$/,
  ],
  [
    "hbm",
    "whose rows are whose",
    (xml) => xml.replace("basket_hates", "basket_likes").replace('"hate"', '"`like`"'),
    /Basket: ((likes|hates): saved \[.*, loaded \[.*hates-.*likes-|cannot be saved: .*BASKET_LIKES)/,
  ],
  [
    "hbm",
    "the sharing of elements",
    swap('<column name="tag_id"', '$& unique="true"'),
    /Basket: cannot be saved: .*Unique/,
  ],
  ["hbm", "null", swap('column="note"', 'column="note" not-null="true"'), /Basket: cannot be saved: .*note/],
  [
    "hbm",
    "an enum's names",
    swap('type="shop.Size" column="fit"', 'column="fit"'),
    /Basket: fit: .*not hold it by name$/,
  ],
  ["hbm", "new parts", without(/ cascade="[^"]*"/), /Basket: cannot be saved: .*transient/],
  [
    "hbm",
    "the deletion of orphans",
    swap(/cascade="[^"]*"/, 'cascade="all"'),
    /Basket: items: saved nothing, loaded BasketItem#\d+: its row was left behind \(after removing\)$/,
  ],
  [
    "hbm",
    "changes to detached parts",
    swap(/cascade="[^"]*"/, 'cascade="persist,delete,delete-orphan"'),
    /Basket: items.text: saved .* \(after a merge\)$/,
  ],
  [
    "hbm",
    "a shared row to a cascade",
    swap('<set name="tags"', '$& cascade="delete-orphan"'),
    /Basket: ((tags|ranked): saved \w*Tag#\d+, loaded nothing: its row was deleted|cannot be removed from: .*unsaved)/,
  ],
  [
    "hbm",
    "an edit",
    swap('column="note"', '$& update="false"'),
    /Basket: note: saved "note-\d+", loaded "note-\d+" \(after an edit\)$/,
  ],
  ["orm", "an enum's names", swap(">STRING<", ">ORDINAL<"), /Basket: fit: .*not hold it by name$/],
];

const REFUSALS = [
  ["XML that is not valid", swap("<version ", "<versoin "), /^The mapping does not load: .*versoin/],
  ["SQL that is not valid", swap('column="`open`"', 'column="select"'), /^The schema cannot be created: .*select/],
];

t.test("the round trip on a damaged mapping", needsJdk, async (t) => {
  const files = { "Model.java": SHOP };
  const trips = await roundTrip([
    { name: "whole", files },
    ...LOSSES.map(([format, name, edit]) => ({ name, files, edit, formats: [format] })),
    ...REFUSALS.map(([name, edit]) => ({ name, files, edit, formats: ["hbm"] })),
  ]);
  for (const trip of trips.splice(0, 2)) {
    t.same(trip.problems, [], `the undamaged ${trip.format} mapping passes`);
    t.same(
      trip.entities.map(({ entity }) => entity),
      ["shop.Basket", "shop.BasketItem", "shop.Tag", "shop.SpecialTag"],
    );
  }
  for (const [format, name, , problem] of LOSSES) {
    const { problems } = trips.shift();
    t.ok(problems.length > 0, `${format} that loses ${name} fails`);
    for (const each of problems) t.match(each, problem, "and names only what was lost");
  }
  for (const [name, , problem] of REFUSALS) t.match(trips.shift().problems, [problem], `${name} is refused`);
});
