import { join } from "node:path";
import t from "tap";
import { readModel, STRING } from "./model.js";

const FINE = "export interface Fine { id: string }";

t.test("a syntax error names its file and line, and the other files are still read", async (t) => {
  const { diagnostics, ids, folder } = readModel(t, { "a.ts": "\nexport interface A { id: ; }", "fine.ts": FINE });
  t.match(diagnostics, [{ severity: "error", code: "syntax-error", file: join(folder, "a.ts"), line: 2 }]);
  t.same(ids, ["Fine"]);
});

t.test("a syntax error in an imported file counts only if a type comes from it", async (t) => {
  const broken = "export interface B { id: string }; const = 1;";
  const read = (model) => readModel(t, { "model.ts": model, "b.ts": broken }, ["model.ts"]).codes;
  t.same(read('import { B } from "./b"; export interface A { b: B }'), ["error syntax-error"]);
  t.same(read('import "./b"; export interface A { b: string }'), []);
});

t.test("a type error stops nothing", async (t) => {
  const { diagnostics, types } = readModel(t, `${FINE}; const n: number = "a"; function f() { return missing(); }`);
  t.strictSame([diagnostics, types.Fine.properties], [[], { id: STRING }]);
});

t.test("an unresolved import names every member that it affects", async (t) => {
  const { diagnostics, types, dependencies, folder } = readModel(
    t,
    `import { Gone } from "./gone";
     type Alias = Gone | null;
     export class A extends Gone {
       a!: Gone; b!: Gone[]; c!: Omit<Gone, "id">; d!: Alias; e!: Gone | string; f = new Gone(); fine = "";
     }`,
  );
  const { a, b, c, d, e, f } = types.A.properties;
  for (const member of [a, b.items, c, d, e, f]) t.equal(member["x-unresolved"], "./gone");
  t.match(diagnostics, [{ severity: "error", code: "unresolved-import", line: 1, fix: /Correct the path/ }]);
  t.match(diagnostics[0].message, /"\.\/gone".*: what A inherits, A\.a, A\.b, A\.c, A\.d, A\.e, A\.f\.$/);
  t.same(dependencies, [join(folder, "gone.ts")], "so that --watch sees the file appear");
});

t.test("each cause of an unknown type has its own message", async (t) => {
  const { diagnostics, types } = readModel(t, {
    "fine.ts": FINE,
    "model.ts": `import { Fien } from "./fine"; import { z } from "zod"; import type { Geo } from "@/geo";
      const shape = z.object({});
      export type Inferred = z.infer<typeof shape>;
      export interface A { a: Fien; b: Geo; c: Nowhere }`,
  });
  t.match(diagnostics, [
    { severity: "warning", code: "unresolved-import", message: /"zod".*the alias Inferred/ },
    { severity: "warning", code: "unresolved-import", message: /"\.\/fine" gives no type Fien.*A\.a/ },
    { severity: "warning", code: "unresolved-import", message: /"@\/geo".*A\.b/, fix: /"paths"/ },
    { severity: "warning", code: "undeclared-type", message: /Nowhere.*A\.c/ },
  ]);
  t.strictSame(types.A.properties.c, { "x-opaque": "Nowhere" });
});

t.test("an unresolved import that nothing stored needs is no fault", async (t) => {
  const { diagnostics } = readModel(
    t,
    `import { Column, Gone } from "gone";
     export class A {
       @Column() id!: string;
       static shared: Gone;
       /** @transient */ cache?: Gone;
       onChange?: (gone: Gone) => void;
       get view(): Gone { return new Gone(); }
     }
     /** @transient */ export class Service extends Gone { client!: Gone }`,
  );
  t.same(diagnostics, []);
});

t.test("a broken tsconfig.json", async (t) => {
  const read = (config) => readModel(t, { "tsconfig.json": config, "model.ts": `import "@/a"; ${FINE}` });
  const broken = read('{\n "compilerOptions": { "strict" true } }');
  t.match(broken.diagnostics, [{ severity: "error", code: "bad-tsconfig", file: /tsconfig\.json$/, line: 2 }]);
  for (const base of ["@tsconfig/absent/tsconfig.json", "./absent.json"]) {
    const { diagnostics, ids } = read(JSON.stringify({ extends: base }));
    t.match([diagnostics, ids], [[{ severity: "warning", code: "bad-tsconfig", message: /absent/ }], ["Fine"]]);
  }
});

t.test("a file that is not text, or too deep to parse, is an error of its own", async (t) => {
  const { codes, ids } = readModel(t, {
    "a-deep.ts": `type A = ${"{ a: ".repeat(20_000)}1${" }".repeat(20_000)}`,
    "clip.ts": Buffer.from([0x47, 0, 0, 0, 0, 0, 0xff, 0xfe, 0, 0]),
    "fine.ts": FINE,
  });
  t.same([codes, ids], [["error too-deep", "error not-text"], ["Fine"]]);
});
