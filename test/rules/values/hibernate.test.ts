import t from "tap";
import { findJars } from "../../../src/verify/jars.js";
import { catalogOf, createCatalogs } from "../../schema/catalogs.js";
import { differencesOf } from "../../schema/compare.js";
import { project } from "../../schema/models.js";
import { DATABASES } from "../../support/databases.js";
import { roundTrip } from "../../support/hibernate.js";
import { java, typescript, warningsOf } from "../../support/models.js";
import { needsJdk, scratch } from "../../support/project.js";
import { schemaIn } from "../../support/schema.js";
import { ENUMS, TAGS, UNIONS } from "./models.js";

t.setTimeout(900_000);

const [postgresql, , mysql] = DATABASES;
const ALL = { ENUMS, UNIONS, TAGS };

function models() {
  return Object.entries(ALL).map(([name, source]) => typescript(name, source, { preset: "relational" }));
}

async function comeBack(t, models, options) {
  for (const trip of await roundTrip(models, options))
    t.same([...trip.problems, ...warningsOf(trip)], [], `${trip.model} in ${trip.format}`);
}

t.test("they come back from PostgreSQL", { ...needsJdk, ...postgresql.needed }, (t) =>
  comeBack(t, models(), { server: postgresql.server }),
);

t.test("JSON comes back from MySQL on Hibernate 6", { ...needsJdk, ...mysql.needed }, (t) =>
  comeBack(t, [typescript("UNIONS", UNIONS, { preset: "relational" })], { server: mysql.server, hibernate: 6 }),
);

t.test("every kind of JSON column works with Jackson 3", needsJdk, async (t) => {
  const { libraries } = await findJars(
    { provider: 7, driver: "h2", classpath: [], needsJackson: true, jacksonVersion: 3 },
    () => {},
  );
  const hook = java(
    "a tree of Jackson 3 picks that version",
    `class Hook { Long id; tools.jackson.databind.JsonNode body; Map<String, Object> open; List<List<Shape>> shapes;
       Map<List<String>, Integer> byPath; List<List<Tag>> tags; }
     class Shape { BigDecimal area; java.time.Instant seen; transient int cached; }
     class Circle extends Shape { final double radius; Circle(double radius) { this.radius = radius; } }
     class Tag { Long id; String name; }`,
    { preset: "relational", database: "h2" },
  );
  await comeBack(
    t,
    [{ ...hook, classpath: libraries }, typescript("UNIONS", UNIONS, { preset: "relational", jacksonVersion: 3 })],
    { formats: ["orm"] },
  );
});

t.test("Schema is what Hibernate creates for them", needsJdk, async (t) => {
  const databases = ["h2", "postgresql", "mysql", "oracle", "sqlserver"];
  const projects = await Promise.all(models().map((model) => project(t, model.name, model, 7)));
  const folder = scratch(t);
  await createCatalogs(projects, databases, folder);
  for (const [index, model] of projects.entries()) {
    const differences = model.formats.flatMap((format) =>
      databases.flatMap((database) =>
        differencesOf(schemaIn({ ...model, format }), catalogOf(folder, index, format, database), database).map(
          (difference) => `${format} on ${database}: ${difference}`,
        ),
      ),
    );
    t.same(differences, [], model.name);
  }
});
