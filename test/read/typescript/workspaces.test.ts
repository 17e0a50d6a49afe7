import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { scratch } from "../../support/project.js";
import { readIn } from "./model.js";

const json = JSON.stringify;
const MONEY = "export class Money { cents = 5 }";
const DECOY = "export class Money { wrong = true }";
const NPM = { "package.json": json({ workspaces: ["libs/*", "apps/*"] }) };
const AT_INDEX = { "libs/money/package.json": json({ name: "@x/money" }), "libs/money/src/index.ts": MONEY };

function folderWith(t, files, specifier = "@x/money") {
  const model = `import { Money } from "${specifier}"; export interface Bill { id: number; total: Money }`;
  return scratch(t, { "apps/shop/bill.ts": model, ...files });
}

function findsMoney(t, folder, message) {
  const { types, diagnostics } = readIn(folder, ["apps/shop/bill.ts"]);
  t.same([diagnostics, types.Money?.properties], [[], { cents: { type: "number", default: 5 } }], message);
}

t.test("a sibling is found in each kind of workspace", async (t) => {
  const kinds = {
    npm: NPM,
    Yarn: { "package.json": json({ workspaces: { packages: ["./libs/money/"] } }) },
    Lerna: { "lerna.json": json({ packages: ["libs/*"] }) },
    "pnpm, less what it excludes": {
      "pnpm-workspace.yaml": "packages:\n  - 'libs/**'\n  - '!libs/a*'\n",
      "libs/archive/package.json": json({ name: "@x/money" }),
      "libs/archive/index.ts": DECOY,
    },
    "a dependency by path": {
      "apps/shop/package.json": json({ dependencies: { "@x/money": "file:../../libs/money" } }),
    },
    "a project reference": {
      "apps/shop/tsconfig.json": json({ references: [{ path: "../../libs/money" }] }),
      "libs/money/tsconfig.json": "{}",
    },
  };
  for (const [kind, files] of Object.entries(kinds)) findsMoney(t, folderWith(t, { ...files, ...AT_INDEX }), kind);
  t.same(readIn(folderWith(t, AT_INDEX), ["apps/shop/bill.ts"]).codes, ["warning unresolved-import"], "and only there");
});

t.test("what a sibling publishes leads to its source", async (t) => {
  const build = (compilerOptions, include?) => ({ "tsconfig.build.json": json({ compilerOptions, include }) });
  const layouts = [
    ["", { main: "dist/main.js" }, { "src/main.ts": MONEY, "src/index.ts": DECOY }],
    ["", { types: "dist/src/index.d.ts" }, { "src/index.ts": MONEY }],
    ["", { main: "gen/a.js" }, { "code/a.ts": MONEY, ...build({ outDir: "gen", rootDir: "code" }) }],
    ["/gen/a", {}, { "code/ts/a.ts": MONEY, ...build({ outDir: "gen" }, ["code"]) }],
    ["", { exports: { import: { types: "./dist/esm/a.d.mts" } } }, { "src/a.ts": MONEY }],
    ["/eur", { exports: { "./eur": "./code/euro.ts" } }, { "code/euro.ts": MONEY }],
    [
      "/lib/eur",
      { exports: { "./*": "./x/*.js", "./lib/*": "./lib/*.js" } },
      { "src/eur.ts": MONEY, "x/lib/eur.ts": DECOY },
    ],
    ["/eur", { typesVersions: { "*": { "*": ["dist/units/*"] } } }, { "src/units/eur/index.ts": MONEY }],
  ];
  for (const [subpath, manifest, own] of layouts) {
    const files = { ...own, "package.json": json({ name: "@x/money", ...manifest }) };
    const placed = Object.fromEntries(Object.entries(files).map(([path, text]) => [`libs/money/${path}`, text]));
    findsMoney(t, folderWith(t, { ...NPM, ...placed }, `@x/money${subpath}`), json(manifest) + subpath);
  }
  const own = { "apps/shop/package.json": json({ imports: { "#*": "./dist/*.js" } }), "apps/shop/src/money.ts": MONEY };
  findsMoney(t, folderWith(t, own, "#money"), "a package's own imports");
});

t.test("a tsconfig.json extends that of a sibling", async (t) => {
  const files = {
    "libs/config/package.json": json({ name: "@x/config" }),
    "libs/config/base.json": json({ compilerOptions: { paths: { "~money": ["../money/src"] } } }),
    "apps/shop/tsconfig.json": json({ extends: "@x/config/base.json" }),
  };
  findsMoney(t, folderWith(t, { ...NPM, ...AT_INDEX, ...files }, "~money"), "with its paths");
});

t.test("a missing module is not taken for another of its file name", async (t) => {
  const files = { ...NPM, ...AT_INDEX, "libs/money/src/eur.ts": MONEY };
  t.same(readIn(folderWith(t, files, "@x/money/gone/eur"), ["apps/shop/bill.ts"]).codes, ["warning unresolved-import"]);
});

t.test("the source beats a stale build, and an installed release beats the source", async (t) => {
  const manifest = json({ name: "@x/money", types: "dist/index.d.ts" });
  const declared = "export declare class Money { old: boolean }";
  const files = { ...NPM, ...AT_INDEX, "libs/money/package.json": manifest, "libs/money/dist/index.d.ts": declared };
  const linked = folderWith(t, files);
  mkdirSync(join(linked, "node_modules/@x"), { recursive: true });
  symlinkSync(join(linked, "libs/money"), join(linked, "node_modules/@x/money"), "junction");
  findsMoney(t, linked, "linked");

  const release = { "node_modules/@x/money/package.json": manifest, "node_modules/@x/money/dist/index.d.ts": declared };
  t.same(Object.keys(readIn(folderWith(t, { ...files, ...release }), ["apps/shop/bill.ts"]).types.Money.properties), [
    "old",
  ]);
});
