// The rows of the benchmark. Those of one label make a series, over which growth is measured.
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { fetchGithubApi, GITHUB_API, writeMappings, writeModel } from "./models.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const INPUTS = ["classes", "java", "ts", "schemas", "hbm", "github", "migrate"];

/** The most entities that the slower baselines and --watch are given. */
const MODERATE = 2000;

/** Each gives the command to compare with, and first builds what that needs. */
const BASELINES = {
  classes(_size, scratch) {
    execFileSync("javac", ["-d", scratch, here("baselines/ListMethods.java")]);
    return ["java", "-cp", ["classes", scratch].join(delimiter), "ListMethods", "classes"];
  },
  java: (size) => size <= MODERATE && ["javac", "-J-Xss64m", "-d", "javac-output", "@sources.txt"],
  // Alone, the compiler overflows the default stack on a long chain of imports.
  ts: (size) => size <= MODERATE && [process.execPath, "--stack-size=7000", here("baselines/schemas-alone.js"), "ts"],
};

const EDITS = {
  ts: { file: "Entity5.ts", edit: (text, run) => text.replace("  name!", `  extra${run}!: string;\n  name!`) },
  java: {
    file: "Entity5.java",
    edit: (text, run) => text.replace("  private", `  private String extra${run};\n  private`),
  },
};

/** A first script and a later one, each against the run that writes the mapping. */
function* migrations(cwd, size, hbmgen) {
  const model = ["ts", "-f", "orm", "--database", "postgresql"];
  const baseline = () => [process.execPath, hbmgen, ...model];
  const migrate = (folder) => ["migrate", ...model, "-d", folder];
  yield { label: "migrate, first", size, cwd, args: [...migrate("none"), "--dry-run"], baseline };
  execFileSync(process.execPath, [hbmgen, ...migrate("migrations")], { cwd, stdio: "ignore" });
  writeFileSync(join(cwd, "changed.json"), JSON.stringify({ types: { Entity5: { table: "renamed" } } }));
  const args = [...migrate("migrations"), "--dry-run", "--config", "changed.json"];
  yield { label: "migrate, a change", size, cwd, args, baseline };
}

/** Writes each row's inputs just before it gives the row, unless `scratch` has them. */
export function* casesOf({ inputs, sizes, scratch, hbmgen }) {
  const prepared = (name, proof, write) => {
    const folder = join(scratch, name);
    if (!existsSync(join(folder, proof))) write(folder);
    return folder;
  };
  const model = (size) => prepared(`${size}`, "schemas", (folder) => writeModel(folder, size, hbmgen));

  for (const input of inputs) {
    if (input === "hbm") {
      for (const size of [100, 1000]) {
        const cwd = prepared(`hbm-${size}`, "mappings", (folder) => writeMappings(folder, size, hbmgen));
        yield { label: input, size, cwd, args: ["classes", "mappings/**/*.hbm.xml", "-f", "orm"] };
      }
    } else if (input === "github") {
      const cwd = prepared(input, GITHUB_API, fetchGithubApi);
      for (const preset of ["modern", "documents"]) {
        yield { label: `github, ${preset}`, cwd, args: [GITHUB_API, "--preset", preset, "-f", "orm", "-f", "java"] };
      }
    } else if (input === "migrate") {
      for (const size of sizes.filter((each) => each <= MODERATE)) yield* migrations(model(size), size, hbmgen);
    } else {
      // Without -o the mapping goes to standard output, as the baselines' results do.
      for (const size of sizes) {
        yield {
          label: input,
          size,
          cwd: model(size),
          args: [input],
          baseline: () => BASELINES[input]?.(size, scratch),
        };
      }
    }
  }

  const size = sizes.findLast((each) => each <= MODERATE);
  for (const input of inputs.filter((each) => size && EDITS[each])) {
    const args = [input, "-o", `${input}.hbm.xml`];
    yield { label: `${input}, --watch`, size, cwd: model(size), args, watched: { input, ...EDITS[input] } };
  }
}
