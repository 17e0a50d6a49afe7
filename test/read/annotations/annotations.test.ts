import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import t from "tap";
import { needsJdk, root, scratch } from "../../support/project.js";
import { compareDatabases } from "./databases.js";

const MODELS = join(root, "test/read/annotations/models");

/** The models whose database differs, by version. Each is told beforehand, with this code. */
const DIFFERING = {
  5: { access: "format-limit", jpadefaults: "foreign-generator" },
  6: { access: "format-limit", jpadefaults: "foreign-generator", tables: "not-converted" },
  7: { tables: "not-converted" },
};

function sources(hibernate) {
  // Hibernate 5 does not start with the annotations of that one.
  const files = readdirSync(MODELS).filter((file) => hibernate > 5 || file !== "tables.java");
  return Object.fromEntries(
    files.map((file) => {
      const text = readFileSync(join(MODELS, file), "utf8");
      const source = hibernate === 5 ? text.replaceAll("jakarta.persistence", "javax.persistence") : text;
      return [`${basename(file, ".java")}/src/${file}`, source];
    }),
  );
}

for (const hibernate of [5, 6, 7]) {
  t.test(`Hibernate ${hibernate} makes the same database from orm.xml as from the annotations`, needsJdk, async (t) => {
    const files = sources(hibernate);
    const base = scratch(t, files);
    const folders = Object.keys(files).map((path) => join(base, path.split("/")[0]));
    for (const { folder, differences, diagnostics } of await compareDatabases(folders, {
      hibernate,
      formats: ["orm"],
    })) {
      const model = basename(folder);
      const code = DIFFERING[hibernate][model];
      const unnamed = differences.filter(
        (line) => !code || !/MIXED|ACCOUNT RAW|row ACCOUNT|sequence|FOREIGN KEY SHOPS \w* BOSS/.test(line),
      );
      t.same(unnamed, [], model);
      const lost = diagnostics.filter((each) => each.code === "format-limit").map(({ member }) => member);
      t.same(lost.sort(), code === "format-limit" ? ["rate", "secret"] : [], "and what is left out is named");
      if (code) t.ok(differences.length > 0 && diagnostics.some((each) => each.code === code), `${model} has ${code}`);
    }
  });
}
