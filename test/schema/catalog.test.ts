import t from "tap";
import { render } from "../../src/index.js";
import { DATABASES } from "../../src/model/settings/settings.js";
import { plainSchema } from "../../src/schema/provenance.js";
import { converters, hibernateOnly, manyTables, portable } from "../build/formats/hard-models.js";
import { libraries } from "../end-to-end/programs/support.js";
import { DATABASES as SERVERS } from "../support/databases.js";
import { needsJdk, scratch } from "../support/project.js";
import { schemaIn } from "../support/schema.js";
import { catalogOf, createCatalogs, isRunning } from "./catalogs.js";
import { differencesOf } from "./compare.js";
import { examples, programs, project, randomModels } from "./models.js";
import { scriptFacts, statementsIn } from "./scripts.js";
import { STRUCTURES } from "./structures.js";
import { valueTypes } from "./value-types.js";

t.setTimeout(1_200_000);

const [postgresql] = SERVERS;

async function compare(t, models, databases, classpath = []) {
  const folder = scratch(t);
  await createCatalogs(models, databases, folder, classpath);
  for (const [index, model] of models.entries()) {
    const differences = model.formats.flatMap((format) => {
      const schema = schemaIn({ ...model, format });
      return databases.flatMap((database) =>
        differencesOf(schema, catalogOf(folder, index, format, database), database).map(
          (difference) => `${format} on ${database}: ${difference}`,
        ),
      );
    });
    t.same(differences, [], model.name);
    for (const database of databases.filter((each) => each === "oracle" || each === "sqlserver"))
      for (const format of model.formats)
        compareScripts(t, model, format, database, catalogOf(folder, index, format, database));
  }
}

/** No such server is at hand, so Hibernate's own script is the judge of ours. */
function compareScripts(t, { name, mapping }, mappingFormat, database, catalog) {
  const [{ content }] = render({ ...mapping, database }, { format: "sql", mappingFormat }).files;
  const hibernates = scriptFacts(catalog.flatMap(([kind, text]) => (kind === "statement" ? text : [])));
  // The unique constraint of Hibernate 5 takes one null only, so ours is the index that later versions write.
  const ours = scriptFacts(statementsIn(content)).map((fact) =>
    mapping.hibernate === 5 && fact.startsWith("unique where present")
      ? `${fact.replace(" where present", "")} `
      : fact,
  );
  t.same(ours.sort(), hibernates, `${name}: the DDL of ${mappingFormat} for ${database}`);
}

t.test("Schema is what Hibernate creates on H2 and PostgreSQL", { ...needsJdk, ...postgresql.needed }, async (t) => {
  const classpath = await libraries();
  const models = [...(await examples(7)), ...(await programs(7, classpath)), ...(await randomModels(t, 1, 200, 7))];
  for (const model of [...portable, ...hibernateOnly, converters(7), manyTables].flat())
    models.push(await project(t, model.name, model, 7));
  await compare(t, models, ["h2", "postgresql"], classpath);
});

// Without a server, Hibernate takes MariaDB for a release that has no UUIDs.
const reachable = DATABASES.filter((database) => database !== "mariadb" || isRunning(database));

for (const hibernate of [5, 6, 7, 8]) {
  t.test(`each type and structure on each database, with Hibernate ${hibernate}`, needsJdk, async (t) => {
    const models = [
      await project(t, "types", valueTypes({}), hibernate),
      await project(t, "structures", STRUCTURES, hibernate),
    ];
    await compare(t, models, reachable);
  });
}

t.test("a plain Schema survives JSON, and ties each column to its member", async (t) => {
  const { mapping } = await project(t, "structures", STRUCTURES, 7);
  const schema = plainSchema(schemaIn({ mapping, format: "orm" }));
  t.strictSame(JSON.parse(JSON.stringify(schema)), schema);
  const { columns } = schema.tables.find(({ name }) => name === "trip_remarks");
  t.same(
    columns.map(({ member, role }) => `${member.type} ${member.path} ${role}`),
    ["m.Trip remarks owner", "m.Trip remarks map-key", "m.Trip remarks element"],
  );
});
