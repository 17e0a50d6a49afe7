import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import t from "tap";
import { root } from "../../support/project.js";
import { entity, project, text } from "./support.js";

t.test(
  "--watch follows inputs, dependencies, config, plugins and templates, and survives errors",
  { timeout: 90_000 },
  async (t) => {
    const { folder, path, tree } = project(t, {
      "model/book.json": entity("Book", { home: { $ref: "../shared/place.json" } }),
      "shared/place.json": entity("Place", { id: undefined, city: text }),
    });
    const child = spawn(process.execPath, [join(root, "dist/hbmgen.cjs"), "model/**/*.json", "-d", "out", "--watch"], {
      cwd: folder,
      env: { ...process.env, NODE_OPTIONS: "" },
    });
    t.teardown(() => child.kill());
    const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
    const output = () => Object.values(tree("out")).join("\n");

    /** Waits for the end of a run after which the messages or the files show `expected`. */
    async function until(expected, name) {
      let log = "";
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        log += `${line.value}\n`;
        if (line.value.startsWith("Watching") && expected.test(log + output())) return t.pass(name);
      }
      t.fail(`${name}: the command ended with ${log}`);
    }
    function save(file, content) {
      mkdirSync(dirname(path(file)), { recursive: true });
      writeFileSync(path(file), content);
    }

    await until(/home_city/, "the first run");
    save("shared/place.json", entity("Place", { id: undefined, town: text }));
    await until(/home_town/, "a dependency");
    save("model/new/pen.json", entity("Pen"));
    await until(/table="pen"/, "a new file in a new folder");
    save("model/new/pen.json", "{ broken");
    await until(/pen\.json.*error[\s\S]*table="pen"/, "an error, which keeps the output");
    rmSync(path("model"), { recursive: true });
    await until(/no-match/, "the inputs' folder removed");
    save("model/cup.json", entity("Cup"));
    await until(/2 removed[\s\S]*table="cup"/, "and made again");
    save("hbmgen.config.json", "{ broken");
    await until(/bad-config/, "a new config");

    const plugin = (table) =>
      `export const rules = [{ name: "t", question: "typeHints", decide: () => ({ answer: { table: "${table}" }, reason: "" }) }];`;
    save("plugin.mjs", plugin("mug"));
    mkdirSync(path("templates"));
    save("hbmgen.config.json", '{ "plugins": ["./plugin.mjs"], "templates": "templates" }');
    await until(/table="mug"/, "the config mended");
    save("plugin.mjs", plugin("beaker"));
    await until(/table="beaker"/, "a plugin");
    save("templates/hbm/class.hbs", "<from-my-template/>");
    await until(/from-my-template/, "a template");

    child.kill("SIGINT");
    t.same(await once(child, "exit"), [0, null]);
  },
);
