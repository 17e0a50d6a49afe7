import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import t from "tap";
import { findJars } from "../../../src/verify/jars.js";
import { driverOf } from "../../../src/verify/server.js";
import { reader } from "../../rules/model.js";
import { DATABASES } from "../../support/databases.js";
import { needsJdk, root } from "../../support/project.js";

const SERVERS = [{ name: "H2", server: { url: "jdbc:h2:mem:" }, needed: {} }, ...DATABASES];

/** What the running servers refuse, as `{ url, place, word }`. */
async function refusals() {
  const urls = SERVERS.flatMap(({ server }) => server.url ?? []);
  const jars = [];
  for (const url of urls)
    jars.push(...(await findJars({ provider: 7, driver: driverOf({ url }), classpath: [] }, () => {})).driver);
  const options = ["-XX:TieredStopAtLevel=1", "-Dmariadb.logging.disable=true", "-cp", jars.join(delimiter)];
  const output = execFileSync(
    "java",
    [...options, join(root, "test/build/database/Keywords.java"), "hbmgen", ...urls],
    {
      encoding: "utf8",
      env: { ...process.env, PASSWORD: process.env.HBMGEN_TEST_PASSWORD ?? "" },
    },
  );
  return [...output.matchAll(/^(\S+) (\w+) (\w+)$/gm)].map(([, url, place, word]) => ({ url, place, word }));
}

t.test("no table or column gets a name that a server refuses", needsJdk, async (t) => {
  const refused = await refusals();
  const words = [...new Set(refused.map(({ word }) => word))];
  const definitions = Object.fromEntries(
    words.map((word, index) => [
      `T${index}`,
      { type: "object", properties: { id: { type: "integer" }, [word]: { type: "string" } } },
    ]),
  );
  const mapWith = await reader(t, {
    "model.json": JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", definitions }),
  });
  const types = Object.fromEntries(words.map((word, index) => [`T${index}`, { table: word, id: "id" }]));

  for (const { name, server, needed } of SERVERS) {
    t.test(name, needed, async (t) => {
      const own = refused.filter(({ url }) => url === server.url);
      t.ok(own.length > 100, "the server refuses some");
      for (const database of [undefined, name.toLowerCase()]) {
        const model = mapWith({ types, database });
        const works = ({ place, word }) => {
          const { table, attributes } = model.entity(`T${words.indexOf(word)}`);
          const { column } = attributes[0];
          return place === "table" ? table.quoted : column.name !== word || (place === "column" && column.quoted);
        };
        t.same(
          own.filter((each) => !works(each)),
          [],
          `with the database ${database ?? "not named"}`,
        );
      }
    });
  }
});
