import { truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import t from "tap";
import { readClassesByName } from "../../../src/read/java/by-name.js";
import { bytesOfBuffer } from "../../../src/read/java/compiled/files.js";
import { Jar } from "../../../src/read/java/compiled/jar.js";
import { attempt } from "../../../src/support/diagnostics.js";
import { scratch } from "../../support/project.js";
import { classFile, classTree } from "./class-writer.js";
import { filesIn, indexed, read } from "./support.js";

const zip = (entries, level = 6) => Buffer.from(zipSync(entries, { level, mtime: "2020-01-01" }));
const readFiles = (t, files, context) => read(filesIn(scratch(t, files), "*"), context);
const library = classTree({
  "lib.Base": { fields: { id: "J", money: "[Llib/Money;" } },
  "lib.Money": {},
  "lib.Unused": {},
});
const order = { "app.Order": { parent: "lib.Base" } };

/** A jar whose one entry declares another size than it has. */
function withDeclaredSize(content, size) {
  const bytes = zip({ "A.class": content });
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
}

t.test("a class of Java 1.1, whose synthetic members have an attribute", async (t) => {
  const old = classFile("Old", { fields: { id: "J", class$Old: "Ljava/lang/Class;" }, synthetic: ["class$Old"] });
  const { schemas } = await readFiles(t, { "Old.class": old });
  t.strictSame(Object.keys(schemas.Old.properties), ["id"]);
});

t.test("the classpath gives only what is reached", async (t) => {
  const folder = scratch(t, { "jars/lib.JAR": zip(library), "jars/notes.txt": "", "z-broken.jar": "" });
  const classpath = [join(folder, "gone"), join(folder, "jars/*"), join(folder, "z-broken.jar")];
  const { ids, facts, types, codes, dependencies } = await readFiles(t, classTree(order), { classpath });
  t.strictSame(ids, ["app.Order", "lib.Base", "lib.Money"]);
  t.strictSame(
    ids.map((id) => facts(id).referenced),
    [undefined, true, true],
  );
  t.equal(types[1].file, `${join(folder, "jars/lib.JAR")}!/lib/Base.class`);
  t.strictSame(codes, ["classpath-missing"], "a jar that no search gets to is not opened");
  t.strictSame(dependencies, [join(folder, "jars/lib.JAR")]);
});

t.test("a jar with hidden entries, any comment or padding", async (t) => {
  const withComment = (bytes, comment) => {
    bytes.writeUInt16LE(comment.length, bytes.length - 2);
    return Buffer.concat([bytes, Buffer.from(comment, "latin1")]);
  };
  const jarOf = (name, others = {}) => zip({ ...classTree({ [name]: {} }), ...others });
  const junk = Buffer.from("resource fork");
  const { ids, diagnostics } = await readFiles(t, {
    "mac.jar": jarOf("p.A", { "__MACOSX/p/._A.class": junk, "p/._A.class": junk, "BOOT-INF/lib/._x.jar": junk }),
    "comment.jar": withComment(jarOf("p.B"), `PK\x05\x06${"x".repeat(40)}`),
    "false-end.jar": withComment(jarOf("p.C"), `PK\x05\x06${"\0".repeat(18)}`),
    "padded.jar": Buffer.concat([jarOf("p.D"), Buffer.alloc(500)]),
    "empty.jar": zip({}),
  });
  t.same(diagnostics, []);
  t.strictSame(ids, ["p.A", "p.B", "p.C", "p.D"]);
});

t.test("a jar that is cut short is not taken for the jar stored inside it", async (t) => {
  const whole = zip({ "BOOT-INF/lib/lib.jar": zip(library), ...classTree(order, "BOOT-INF/classes/") }, 0);
  const { ids, codes } = await readFiles(t, { "cut.jar": whole.subarray(0, whole.length - 30) });
  t.strictSame([ids, codes], [[], ["bad-jar"]]);
});

t.test("without the classpath the superclass is external", async (t) => {
  t.equal((await readFiles(t, classTree(order))).facts("app.Order").externalParent, "lib.Base");
});

for (const [name, home] of [
  ["boot.jar", "BOOT-INF"],
  ["app.war", "WEB-INF"],
]) {
  t.test(`${name}: its classes are inputs and its jars the classpath`, async (t) => {
    const archive = zip({
      ...classTree({ "org.springframework.boot.loader.Launcher": {} }),
      ...classTree(order, `${home}/classes/`),
      [`${home}/lib/lib.jar`]: [zip(library), { level: 0 }],
    });
    const { ids, diagnostics } = await readFiles(t, {
      [name]: Buffer.concat([Buffer.from("#!/bin/sh\nexit\n"), archive]),
    });
    t.same(diagnostics, []);
    t.strictSame(ids, ["app.Order", "lib.Base", "lib.Money"]);
  });
}

t.test("a multi-release jar gives the newest form of a class", async (t) => {
  const entries = {
    ...classTree({ A: { fields: { v21: "I" } } }, "META-INF/versions/21/"),
    ...classTree({ A: { fields: { v9: "I" } } }, "META-INF/versions/9/"),
    ...classTree({ A: { fields: { base: "I" } } }),
  };
  const fields = async (manifest) => {
    const { schemas } = await readFiles(t, {
      "a.jar": zip({ ...entries, "META-INF/MANIFEST.MF": Buffer.from(manifest) }),
    });
    return Object.keys(schemas.A.properties);
  };
  t.strictSame(await fields("Manifest-Version: 1.0\r\nMulti-Release: true\r\n"), ["v21"]);
  t.strictSame(await fields("Manifest-Version: 1.0\r\n"), ["base"]);
});

t.test("a zip64 jar", async (t) => {
  const plain = zip(classTree({ A: {} }));
  const end = plain.length - 22;
  const records = Buffer.alloc(76);
  records.write("PK\x06\x06");
  records.writeUInt32LE(plain.readUInt32LE(end + 12), 40);
  records.writeUInt32LE(plain.readUInt32LE(end + 16), 48);
  records.write("PK\x06\x07", 56);
  const jar = Buffer.concat([plain.subarray(0, end), records, plain.subarray(end).fill(0xff, 8, 20)]);
  t.strictSame((await readFiles(t, { "a.jar": jar })).ids, ["A"]);
});

t.test("a class that is given twice is one type", async (t) => {
  const { ids, diagnostics } = await readFiles(t, { ...library, "lib.jar": zip(library) });
  t.equal(ids.length, 3);
  t.same(diagnostics, []);
  const { codes } = await readFiles(t, { ...library, "old.jar": zip(classTree({ "lib.Base": {} })) });
  t.strictSame(codes, ["duplicate-class"]);
});

t.test("each bad file gets an error that names it, and the rest is read", async (t) => {
  const good = classFile("A");
  const flipped = zip({ "A.class": good }, 0);
  flipped[flipped.indexOf("java/lang")] ^= 1;
  const cases = {
    "Text.class": ["class Text {}", "bad-class-file", "not a Java class file"],
    "Empty.class": ["", "bad-class-file", "too short"],
    "MachO.class": [Buffer.from("cafebabe00000002", "hex"), "bad-class-file", "not a Java class file"],
    "Cut.class": [good.subarray(0, 30), "bad-class-file", "truncated"],
    "Future.class": [classFile("F", { version: 99 }).fill(99, 10, 11), "bad-class-file", "new in Java 55"],
    "Deep.class": [classFile("D", { fields: { a: `${"[".repeat(60_000)}I` } }), "bad-class-file", "300 levels"],
    "Self.class": [classFile("Self", { parent: "Self" }), "inheritance-cycle", "Self extends Self"],
    "page.jar": ["<html>Not Found</html>", "bad-jar", "no zip file"],
    "cut.jar": [zip(library).subarray(0, 400), "bad-jar", "truncated"],
    "flipped.jar": [flipped, "bad-jar", "damaged"],
    "understated.jar": [withDeclaredSize(Buffer.alloc(1 << 20), 100), "bad-jar", "damaged"],
    "entry.jar": [withDeclaredSize(good, 33 << 20), "too-large", "32 MiB"],
    "total.jar": [withDeclaredSize(good, 3e9), "too-large", "2048 MiB"],
    "Huge.class": [good, "too-large", "32 MiB"],
  };
  const folder = scratch(t, {
    "A.class": good,
    ...Object.fromEntries(Object.entries(cases).map(([name, it]) => [name, it[0]])),
  });
  truncateSync(join(folder, "Huge.class"), 33 << 20);
  const { ids, diagnostics } = await read([...filesIn(folder, "*"), join(folder, "Gone.class")]);
  for (const [name, [, code, message]] of Object.entries({ ...cases, "Gone.class": ["", "unreadable", "read"] })) {
    const found = diagnostics.find(({ file }) => file.startsWith(join(folder, name)));
    t.match(found, { severity: "error", code, message }, name);
  }
  t.ok(ids.includes("A"));
});

t.test("a mutated jar gives classes or an error, and nothing else", async (t) => {
  const original = zip({ ...library, "META-INF/MANIFEST.MF": Buffer.from("Multi-Release: true") });
  const diagnostics = [];
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(original.length - 1)), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const survives = (changes) => {
    const bytes = Buffer.from(original);
    for (const [place, value] of changes) bytes[place] = value;
    attempt(diagnostics, () => {
      const jar = new Jar("a.jar", bytesOfBuffer(bytes));
      for (const entry of jar.classes.values()) jar.read(entry);
    });
  };
  fc.assert(fc.property(edits, survives), { seed: 45, numRuns: 3000 });
  t.ok(diagnostics.length > 1000);
});

t.test("classes by name", async (t) => {
  const folder = scratch(t, {
    ...classTree({ ...order, "app.Order$Line": {}, "app.Stamp": { parent: "java.util.Date" } }),
    "lib.jar": zip(library),
  });
  const byName = (names, classpath = [folder]) => indexed(readClassesByName(names, classpath));
  const found = byName(["app.Order", "app.Stamp", "app.Order"], [folder, join(folder, "*")]);
  t.same(found.diagnostics, []);
  t.strictSame(
    found.ids.filter((id) => !found.facts(id).referenced),
    ["app.Order", "app.Stamp"],
  );
  t.match(byName(["app.Order"]).diagnostics, [
    { severity: "error", code: "superclass-not-found", file: /Order\.class$/, message: "lib.Base" },
  ]);
  t.match(byName(["int", "[I", "app.Order[]", "java.lang.String"]).diagnostics, [
    { severity: "warning", code: "not-a-class", message: "primitive" },
    { code: "not-a-class", message: "array" },
    { code: "not-a-class", message: "array" },
    { code: "not-a-class", message: "JDK" },
  ]);
  t.match(byName(["app.Gone", "app.Order.Line", "app/Stamp.class"]).diagnostics, [
    { severity: "error", code: "class-not-found", type: "app.Gone" },
    { fix: '"app.Order$Line"' },
    { fix: '"app.Stamp"' },
  ]);
});

t.test("a chain of 10,000 superclasses on the classpath", async (t) => {
  const chain = Array.from({ length: 10_000 }, (_, n) => [`C${n}`, n < 9999 ? { parent: `C${n + 1}` } : {}]);
  const folder = scratch(t, { "chain.jar": zip(classTree(Object.fromEntries(chain)), 0) });
  const { types, diagnostics } = readClassesByName(["C0"], [join(folder, "chain.jar")]);
  t.same(diagnostics, []);
  t.equal(types.length, 10_000);
});
