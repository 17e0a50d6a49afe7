import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root, scratch } from "../../support/project.js";
import { classTree } from "./class-writer.js";
import { filesIn, read, readSources } from "./support.js";

const typeNames = (schema) =>
  Object.values(schema.properties).map((it) => it.$ref?.replace(".schema.json", "") ?? it["x-java-type"]);

t.test("names resolve in the language's order", async (t) => {
  const { schemas, diagnostics } = await readSources(t, {
    "A.java": `package app;
      import java.util.*;
      import lib.*;
      import lib.Outer.*;
      import lib.Locale;
      import static lib.Other.Single;
      class A extends Base {
        Date sibling; Locale single; UUID wildcard; Kind inherited; Nested onDemand; Single statically;
        Base.Kind qualified; lib.Outer.Nested full; Sub.Kind throughHeir; Calendar notThePackagePrivateOne;
      }
      class Date {} class Kind {} class Sub extends Base {}`,
    "Base.java": "package lib; public class Base { protected enum Kind {} private class Date {} } class Calendar {}",
    "Outer.java": "package lib; public class Outer { public static class Nested {} }",
    "Other.java": "package lib; public interface Other { class Single {} }",
  });
  t.same(diagnostics, []);
  t.equal(
    typeNames(schemas["app.A"]).join(" "),
    "app.Date lib.Locale java.util.UUID lib.Base$Kind lib.Outer$Nested lib.Other$Single " +
      "lib.Base$Kind lib.Outer$Nested lib.Base$Kind java.util.Calendar",
  );
});

t.test("a class that imports its own members still inherits member types", async (t) => {
  const { schemas } = await readSources(t, {
    "A.java": "package app; import static app.A.*; import lib.*; class A extends Base { Kind kind; }",
    "Base.java": "package lib; public class Base { public enum Kind {} }",
  });
  t.strictSame(typeNames(schemas["app.A"]), ["lib.Base$Kind"]);
});

t.test("a type that is not found keeps its likeliest name", async (t) => {
  const { schemas, facts } = await readSources(t, {
    "A.java": "package app; import x.y.Outer.Money; import java.util.*; class A extends Base { Money a; Gone b; }",
    "B.java": "package app; import org.joda.time.*; import javax.persistence.*; class B { DateTime a; }",
    "C.java": "package app; import one.*; import two.*; class C { Either a; far.away.Type.Inner b; }",
  });
  t.equal(facts("app.A").externalParent, "app.Base");
  t.strictSame(
    ["app.A", "app.B", "app.C"].flatMap((id) => typeNames(schemas[id])),
    ["x.y.Outer$Money", "app.Gone", "org.joda.time.DateTime", "Either", "far.away.Type$Inner"],
  );
});

t.test("annotations resolve through wildcards with no jar", async (t) => {
  const { property, diagnostics } = await readSources(t, {
    "A.java": `import javax.persistence.*; import org.hibernate.annotations.*; import other.*;
      class A {
        static final int X = Y, Y = X;
        @Column(name = Names.TITLE, length = 9) @Formula("1") @Unrelated(Names.TITLE) String title;
        @Column(length = X) String circular;
      }`,
  });
  t.strictSame(property("A", "title")["x-annotations"], {
    "javax.persistence.Column": { length: 9 },
    "org.hibernate.annotations.Formula": { value: "1" },
  });
  t.match(diagnostics, [
    { severity: "warning", code: "unresolved-constant", type: "A", member: "title", message: '"name" of @Column' },
    { code: "unresolved-constant", member: "circular" },
  ]);
  t.equal(diagnostics.length, 2);
});

t.test("a name that may be a missing class's constant is not taken for an enum's", async (t) => {
  const { property, codes } = await readSources(t, {
    "A.java": `import javax.persistence.Column; import static javax.persistence.FetchType.*; import static gone.Names.*;
      class A { @Column(name = TITLE) String title; }`,
  });
  t.strictSame(property("A", "title")["x-annotations"], { "javax.persistence.Column": {} });
  t.strictSame(codes, ["unresolved-constant"]);
});

t.test("enum and assert as the names of members", async (t) => {
  const { schemas, property, diagnostics } = await readSources(t, {
    "Old.java": `package org.old.enum;
      import org.apache.commons.lang.enum.Enum;
      class Old { Enum enum; void setEnum(Enum enum) { this.enum = enum; } void assert(boolean _) {} int getAll()[] { } };`,
  });
  t.same(diagnostics, []);
  t.strictSame(typeNames(schemas["org.old.enum.Old"]), ["org.apache.commons.lang.enum.Enum", "int[]"]);
  t.equal(property("org.old.enum.Old", "enum")["x-setter"].field, "enum");
});

t.test("what a method body holds does not matter", async (t) => {
  const { schemas, property, diagnostics } = await readSources(t, {
    "Old.java": String.raw`class Old {
      java.util.Vector items;
      Object task = wrap(() -> { int enum = 1; }, '{', "\\", '\u0000', new Object() { int assert; });
      static { this is no Java ) ( }
      int getCount() { Enumeration enum = items.elements(); goto end; return '}'; } // {
      Class<?> record = Old.class;
      void record() { class if }
      int caf\u00e9;
    }`,
  });
  t.same(diagnostics, []);
  t.strictSame(Object.keys(schemas.Old.properties), ["items", "task", "record", "café", "count"]);
  t.strictSame(property("Old", "count")["x-getter"].uses, ["items"]);
});

t.test("a syntax error in a declaration names its line, and the other files are read", async (t) => {
  const { ids, diagnostics } = await readSources(t, {
    "Bad.java": "/*\n*/ class Bad {\n  void run() {\n  }\n  int id\n  String name;\n}",
    "Cut.java": "class Cut { void run() {",
    "Eats.java": "class Eats { int a = max(1; int b; int c = 2); }",
    "Good.java": "class Good {}",
    "module-info.java": "open module app { requires java.sql; }",
    "Empty.java": "",
  });
  t.strictSame(ids, ["Good"]);
  t.match(diagnostics, [
    { severity: "error", code: "syntax-error", file: /Bad\.java$/, line: 5 },
    { severity: "error", code: "syntax-error", file: /Cut\.java$/ },
    { severity: "error", code: "syntax-error", file: /Eats\.java$/ },
  ]);
  t.equal(diagnostics.length, 3);
});

t.test("a syntax error shows a character that cannot be seen", async (t) => {
  const { diagnostics } = await readSources(t, { "A.java": "class A { private\u00a0Long id; }" });
  t.match(diagnostics, [{ code: "syntax-error", message: /<U\+00A0>/ }]);
});

t.test("a member that another file has too is read as it is alone", async (t) => {
  const members = "private Long id; int getN() { return n; } int n;";
  const files = {
    "B.java": `class B { ${members} class In { int n; String s = "; int n;"; } long last; enum E { X; int n; } }`,
    "C.java": "int n; int getN() { return n; } class Item { private Long id; }",
    "D.java": "class D { private Long id;\n int n; int }",
  };
  const together = await readSources(t, { "A.java": `class A { ${members} }`, ...files });
  for (const [name, text] of Object.entries(files)) {
    const alone = await readSources(t, { [name]: text });
    for (const id of alone.ids) t.equal(JSON.stringify(together.schemas[id]), JSON.stringify(alone.schemas[id]), id);
  }
  t.strictSame(Object.keys(together.schemas.B.properties), ["id", "n", "last"]);
  t.match(together.diagnostics, [{ code: "syntax-error", file: /D\.java$/, line: 2 }]);
});

t.test("files as people save them", async (t) => {
  const text = (name) => `class ${name} {\r\n  // é\r  int größe;\r\n}`;
  const { schemas } = await readSources(t, {
    "A.java": `\ufeff${text("A")}\x1a`,
    "B.java": Buffer.from(`\ufeff${text("B")}`, "utf16le"),
    "C.java": Buffer.from(text("C"), "latin1"),
  });
  for (const id of ["A", "B", "C"]) t.strictSame(Object.keys(schemas[id].properties), ["größe"]);
});

t.test("nesting past the limit is refused, and long expressions are not", async (t) => {
  const { ids, codes } = await readSources(t, {
    "Classes.java": `${"class A {".repeat(5000)}${"}".repeat(5000)}`,
    "Generic.java": `class Generic { ${"List<".repeat(5000)}String${">".repeat(5000)} deep; }`,
    "Dotted.java": `class Dotted { ${"a.".repeat(20_000)}B deep; }`,
    "Long.java": `class Long { final String text = ${'"a" + '.repeat(20_000)}"b"; }`,
  });
  t.strictSame(codes, ["too-deep", "too-deep", "too-deep"]);
  t.strictSame(ids, ["Long"]);
});

t.test("flat code is not deep, however many operators and dots it has", async (t) => {
  const many = (item, separator) => Array.from({ length: 300 }, (_, n) => item(n)).join(separator);
  const { ids, diagnostics } = await readSources(t, {
    "Flags.java": `enum Flags { ${many((n) => `F${n}(1 << ${n % 30}, 1 < ${n})`, ",")} }`,
    "Chain.java": `class Chain { static final String X = "x", ALL = ${many(() => "Chain.X", " + ")}; }`,
    "Tests.java": `class Tests { int n; boolean all = ${many((n) => `n < ${n}`, " && ")}; }`,
    "Marked.java": `class Marked { ${"List<@A(n = 1) ".repeat(5000)}String${">".repeat(5000)} deep; }`,
  });
  t.strictSame(ids, ["Chain", "Flags", "Tests"]);
  t.match(diagnostics, [{ code: "too-deep", file: /Marked/ }]);
});

t.test("a limit on address space is named", { skip: process.platform !== "linux" && "needs ulimit -v" }, async (t) => {
  const command = ['ulimit -v 8000000; exec "$@"', "sh", process.execPath, join(root, "dist/hbmgen.cjs"), "A.java"];
  const cwd = scratch(t, { "A.java": "class A { long id; }" });
  const { status, stdout, stderr } = spawnSync("sh", ["-c", ...command], { cwd, encoding: "utf8" });
  // A newer Node may get by with less.
  if (status === 0) t.match(stdout, '<class name="A"');
  else t.match(stderr, /no-address-space.*--disable-wasm-trap-handler/s);
});

t.test("a cycle of superclasses is an error", async (t) => {
  const { diagnostics } = await readSources(t, {
    "A.java": "class A extends B { X x; int getY() { return y; } }",
    "B.java": "class B extends A {}",
  });
  t.match(diagnostics, [{ code: "inheritance-cycle", file: /B\.java$/, message: "B extends A extends B" }]);
});

t.test("a chain of 10,000 superclasses", async (t) => {
  const heirs = Array.from(
    { length: 10_000 },
    (_, n) => `class C${n} extends C${n + 1} { Kind getKind() { return kind; } }`,
  );
  const { property } = await readSources(t, {
    "C.java": `${heirs.join("\n")} class C10000 { enum Kind {} Kind kind; }`,
  });
  t.has(property("C0", "kind"), { $ref: "C10000$Kind.schema.json", "x-getter": { field: "kind" } });
});

t.test("sources mix with class files and resolve through the classpath", async (t) => {
  const library = scratch(t, classTree({ "lib.Base": { fields: { id: "J" } }, "lib.Unused": {} }));
  const folder = scratch(t, {
    "A.java": "package app; import lib.*; class A extends Base { B b; long getId() { return id; } }",
    ...classTree({ "app.A": { fields: { stale: "I" } }, "app.B": { fields: { a: "Lapp/A;" } } }),
  });
  const result = await read(filesIn(folder, "{java,class}"), { classpath: [library] });
  t.same(result.diagnostics, []);
  t.strictSame(result.ids, ["app.A", "app.B", "lib.Base"]);
  t.strictSame(Object.keys(result.schemas["app.A"].properties), ["b", "id"], "the source wins");
  t.equal(result.property("app.A", "id")["x-getter"].field, "id");
  t.equal(result.property("app.B", "a").$ref, "app.A.schema.json");
  t.strictSame(result.dependencies, [join(library, "lib/Base.class")]);
});

t.test("two different classes of one name get a warning, whatever their order", async (t) => {
  const folder = scratch(t, {
    "a/A.java": "class A { int x; }",
    "b/A.java": "class A {}",
    "c/A.java": "class A { int x; }",
  });
  const { schemas, diagnostics } = await read(filesIn(folder, "java").sort().reverse());
  t.ok(schemas.A.properties.x);
  t.match(diagnostics, [
    { code: "duplicate-class", file: join(folder, "b/A.java"), message: join(folder, "a/A.java") },
  ]);
  t.equal(diagnostics.length, 1);
});

t.test("with a cache, a change to one file reaches the files that name it", async (t) => {
  const folder = scratch(t, { "A.java": "class A extends B { Kind kind; }", "B.java": "class B {}" });
  const again = async (cache) => typeNames((await read(filesIn(folder, "java"), { cache })).schemas.A);
  const cache = new Map();
  t.strictSame(await again(cache), ["Kind"]);
  writeFileSync(join(folder, "B.java"), "class B { enum Kind {} }");
  t.strictSame(await again(cache), ["B$Kind"]);
});
