import { spawnSync } from "node:child_process";
import { join } from "node:path";
import t from "tap";
import { root, scratch } from "../../support/project.js";

function check(t, files) {
  const args = [join(root, "scripts/check-imports.js"), scratch(t, files)];
  return spawnSync(process.execPath, args, { encoding: "utf8", env: { ...process.env, NODE_OPTIONS: "" } });
}

t.test("the import check fails on each way of going against the pipeline, and on nothing else", async (t) => {
  const { status, stderr } = check(t, {
    "model/a.ts": 'export * from "../build/map.js";',
    "build/fine.ts": 'import { a } from "../rules/a.js"; // import "../app/cli/a.js"',
    "build/a.ts": 'import { readFileSync } from "node:fs";',
    "new/a.ts": "",
    "output/deep/a.ts": 'const a = await import("../../read/text.js");',
    "rules/a.ts": 'import type { A } from "../read/reader.js";',
  });
  t.equal(status, 1);
  t.same(stderr.match(/^[^:]+/gm), ["build/a.ts", "model/a.ts", "new/a.ts", "output/deep/a.ts", "rules/a.ts"]);
});

t.test(
  "the import check fails on a circle, also one of types or with a lazy import, and not on a diamond",
  async (t) => {
    const { status, stderr } = check(t, {
      "rules/a.ts": 'import type { B } from "./deep/b.js";',
      "rules/deep/b.ts": 'export * from "./c.js";',
      "rules/deep/c.tsx": 'const a = await import("../a.js");',
      "support/top.ts": 'import "./left.js"; import "./right.js";',
      "support/left.ts": 'import "./bottom.js";',
      "support/right.ts": 'import "./bottom.js";',
      "support/bottom.ts": "",
    });
    t.equal(status, 1);
    t.equal(stderr, "rules/a.ts: its imports go round, through rules/deep/b.ts -> rules/deep/c.tsx -> rules/a.ts\n");
  },
);
