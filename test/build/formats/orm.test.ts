import t from "tap";
import { roundTrip } from "../../support/hibernate.js";
import { java, warningsOf } from "../../support/models.js";
import { needsJdk } from "../../support/project.js";
import { columnsOf } from "../../support/schema.js";
import { converters, hibernateOnly, manyTables, portable } from "./hard-models.js";

const formatCodesOf = ({ diagnostics }) =>
  diagnostics.map(({ code }) => code).filter((code) => /^(orm|format)-/.test(code));

for (const hibernate of [5, 6, 7]) {
  t.test(
    `on Hibernate ${hibernate}, orm.xml stores all that hbm.xml does, in the same columns`,
    needsJdk,
    async (t) => {
      const trips = await roundTrip([...portable, ...hibernateOnly, converters(hibernate)], { hibernate });
      for (let index = 0; index < trips.length; index += 2) {
        const [hbm, orm] = trips.slice(index);
        t.same([hbm.problems, orm.problems, warningsOf(orm)], [[], [], warningsOf(hbm)], orm.model);
        t.same(columnsOf(orm), columnsOf(hbm), "with the same tables and columns");
      }
    },
  );
}

/** EclipseLink drops an element that holds only nulls, and cannot update a map whose keys are embeddables. */
const ECLIPSELINK_FAULTS = /^m\.(Person: earlier: saved|Chart: cannot be edited)/;

t.test("what needs no Hibernate runs on EclipseLink", needsJdk, async (t) => {
  for (const trip of await roundTrip(portable, { provider: "eclipselink" })) {
    const problems = trip.problems.filter((problem) => !ECLIPSELINK_FAULTS.test(problem));
    t.same([problems, formatCodesOf(trip)], [[], []], trip.model);
  }
});

t.test("what orm.xml cannot say is a warning, and the rest still comes back", needsJdk, async (t) => {
  const twoWays = java(
    "a collection that only one use of its class can store",
    "class Contact { String name; Set<String> phones; } class Firm { Long id; Contact main; List<Contact> others; }",
    { preset: "modern-1" },
  );
  const locales = java(
    "locales that reflection does not show",
    `class Text { Long id; Map names; Set<Locale> known; void addName(Locale key, String name) { names.put(key, name); } }`,
  );
  const [base, component, shared, raw] = await roundTrip([...manyTables, twoWays, locales], { formats: ["orm"] });
  t.same([base.problems, component.problems, shared.problems, raw.problems], [[], [], [], []]);
  t.same(warningsOf(raw), ["format-limit Text.names"]);
  t.ok(warningsOf(base).includes("orm-differs BlogPost.notes"), "a table keeps JPA's default name");
  t.same(warningsOf(component), ["orm-differs Firm.support.mails"]);
  t.same(warningsOf(shared), ["nested-collection Contact.phones", "format-limit Firm.main.phones"]);
  t.match(shared.xml, /<!-- phones is not stored: .* -->\s*<transient name="phones"\/>/);
});
