import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { hbmgen } from "../../support/project.js";
import { accessors, bytesIn, hbm, ID, project, source } from "./support.js";

const BOOK = hbm(`<class name="Book" table="BOOKS">${ID}<property name="title" column="TITEL_Ä" length="80"/></class>`);

t.test("what is added follows the file's indentation, line ends, imports and spacing", async (t) => {
  const lines = (...all) => all.join("\r\n");
  const { folder, run } = project(t, {
    "Book.hbm.xml": BOOK,
    "m/Book.java": lines(
      "// Licence",
      "package m;",
      "",
      "import java.util.List;",
      "",
      "import org.acme.Audited;",
      "",
      "/** A book, not a class { */",
      '@Audited(by="x")',
      "public class Book",
      "{",
      "\tprivate Long id;",
      "\t/** Its title. */",
      "\t@Audited",
      "\tprivate String title;",
      "",
      "\tprivate static int count;",
      "",
      "\tprivate List<String> cache;",
      "}",
    ),
  });
  await run();
  t.equal(
    bytesIn(folder)["m/Book.java"].toString(),
    lines(
      "// Licence",
      "package m;",
      "",
      "import java.util.List;",
      "",
      ...["Column", "Entity", "Id", "Table", "Transient"].map((name) => `import jakarta.persistence.${name};`),
      "",
      "import org.acme.Audited;",
      "",
      "/** A book, not a class { */",
      '@Audited(by="x")',
      "@Entity",
      '@Table(name="BOOKS")',
      "public class Book",
      "{",
      "\t@Id",
      "\tprivate Long id;",
      "",
      "\t/** Its title. */",
      "\t@Audited",
      '\t@Column(name="TITEL_\\u00c4", length=80)',
      "\tprivate String title;",
      "",
      "\tprivate static int count;",
      "",
      "\t@Transient",
      "\tprivate List<String> cache;",
      "}",
    ),
  );
});

t.test("every byte of a source stays, in any encoding", async (t) => {
  const text = source("/** Grüße */\npublic class Book", "Long id;", "String title; // é");
  const encodings = {
    latin1: [Buffer.from(text, "latin1"), (bytes) => bytes.toString("latin1")],
    "UTF-8 with a mark": [Buffer.from(`\uFEFF${text}`), (bytes) => bytes.toString()],
    mixed: [Buffer.concat([Buffer.from(text), Buffer.from("// \xe9", "latin1")]), (bytes) => bytes.toString("latin1")],
    "UTF-16LE": [Buffer.from(`\uFEFF${text}`, "utf16le"), (bytes) => bytes.toString("utf16le")],
    "UTF-16BE": [
      Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
      (bytes) => Buffer.from(bytes).swap16().toString("utf16le"),
    ],
  };
  for (const [name, [before, decode]] of Object.entries(encodings)) {
    const { folder, run } = project(t, { "Book.hbm.xml": BOOK, "m/Book.java": before });
    await run();
    const after = decode(bytesIn(folder)["m/Book.java"]);
    const kept = (all) => all.split("\n").filter((line) => !/^\s*(@|import|$)/.test(line));
    t.match(after, '@Table(name = "BOOKS")\npublic class', name);
    t.same(kept(after), kept(decode(before)), name);
  }
});

t.test("a name that means something else in the file is written in full", async (t) => {
  const { run, text } = project(t, {
    "m/Table.java": source("public class Table"),
    "m/Book.java":
      "package m;\nimport org.acme.Column;\npublic class Book { Long id; String title; transient Table t; enum Id {} }\n",
    "Book.hbm.xml": BOOK,
  });
  await run({ hibernate: 5 });
  t.match(
    text("m/Book.java"),
    '@Entity @javax.persistence.Table(name = "BOOKS") public class Book {@javax.persistence.Id Long id; @javax.persistence.Column(',
  );
  t.same(text("m/Book.java").match(/import [\w.]+/g), ["import javax.persistence.Entity", "import org.acme.Column"]);
});

t.test("imports come before a class that starts right after them, or the file", async (t) => {
  const { run, text } = project(t, {
    "m/A.java": "package m;\nimport java.util.List;\npublic class A { private Long id; }",
    "m/B.java": "package m; public class B { private Long id; }",
  });
  const bare = project(t, { "C.java": "public class C { private Long id; }" });
  await Promise.all([run(), bare.run()]);
  for (const each of [text("m/A.java"), text("m/B.java"), bare.text("C.java")])
    t.match(each, /^[^@]*import [\w.]+; @Entity [^;]*public class/);
});

t.test("an annotation that a plain class has gets the elements that it lacks", async (t) => {
  const { run, text } = project(t, {
    "m/Book.java": source(
      "import jakarta.persistence.*;\npublic class Book",
      "@Id private Long id;",
      "@Column(length = 80 /* ) */) private String shortTitle;",
      "@ManyToOne private Book next;",
    ),
  });
  t.same((await run()).stayed, []);
  t.match(text("m/Book.java"), '@Column(length = 80, name = "short_title" /* ) */) private');
  t.equal(text("m/Book.java").match(/@Id\b|@ManyToOne/g)?.length, 2);
  t.same((await run({ newClasses: true })).edits, []);
});

t.test("no annotation and no element repeats a default", async (t) => {
  const { run, text } = project(t, {
    "m/Book.java": source(
      "public class Book",
      "Long id;",
      "String title;",
      "java.util.Date day;",
      "int pages;",
      "Book next;",
      "java.util.Set<Book> before;",
    ),
    "Book.hbm.xml": hbm(`<class name="Book" table="Book" dynamic-update="false">${ID}
      <property name="title" column="title" length="255" not-null="false" unique="false"/>
      <property name="day" type="timestamp" length="19"/><property name="pages"/>
      <many-to-one name="next" column="NEXT_ID" lazy="false"/>
      <set name="before" inverse="true" lazy="true" cascade="none"><key column="NEXT_ID"/><one-to-many class="Book"/></set></class>`),
  });
  await run();
  const pages = "@Column int pages;"; // Without it, the column of a primitive would not be nullable.
  t.match(
    text("m/Book.java"),
    `@Entity public class Book {@Id Long id; String title; java.util.Date day; ${pages} @ManyToOne @JoinColumn(name = "NEXT_ID") Book next; @OneToMany(mappedBy = "next") java.util.Set<Book> before; }`,
  );
});

t.test("a reference's not-null does not reach its nested column, as in Hibernate", async (t) => {
  const { run, text } = project(t, {
    "m/Book.java": source("public class Book", "Long id;", "Book next;"),
    "Book.hbm.xml": hbm(
      `<class name="Book">${ID}<many-to-one name="next" not-null="true"><column name="NEXT"/></many-to-one></class>`,
    ),
  });
  await run();
  t.match(text("m/Book.java"), '@ManyToOne(fetch = FetchType.LAZY) @JoinColumn(name = "NEXT") Book next;');
});

t.test("a member that only reads another's column does not make it nullable", async (t) => {
  const { run, text } = project(t, {
    "m/Book.java": source("public class Book", "Long id;", "Book next;", "Long nextId;"),
    "Book.hbm.xml": hbm(`<class name="Book">${ID}<many-to-one name="next" column="NEXT" not-null="true"/>
      <property name="nextId" column="NEXT" insert="false" update="false"/></class>`),
  });
  await run();
  t.match(
    text("m/Book.java"),
    '@Column(name = "NEXT", nullable = false, insertable = false, updatable = false) Long nextId;',
  );
});

t.test("annotations stand on a getter only where the accessors do more than pass a field on", async (t) => {
  const { run, text } = project(t, {
    "m/Book.java": source(
      "public class Book",
      ...["Long id;", "String author;", "String raw;", ...accessors("Long", "id"), ...accessors("String", "author")],
      "public String getTitle() { return raw.trim(); }",
      "public void setTitle(String title) { raw = title; }",
    ),
    "Book.hbm.xml": hbm(
      `<class name="Book">${ID}<property name="author"/><property name="title" length="9"/></class>`,
      'package="m"',
    ),
  });
  await run();
  t.match(
    text("m/Book.java"),
    "@Entity @Access(AccessType.FIELD) public class Book {@Id Long id; String author; @Transient String raw;",
  );
  t.match(text("m/Book.java"), "@Access(AccessType.PROPERTY) @Column(length = 9) public String getTitle()");
});

t.test("the command prints a diff, and only --write changes files: all of them, or none", async (t) => {
  const files = { "m/Book.java": source("public class Book", "Long id;", "String title;"), "x/Book.hbm.xml": BOOK };
  const { folder } = project(t, files);
  const run = (...args) => hbmgen(["annotate", ".", ...args], { cwd: folder });
  const before = bytesIn(folder);
  t.match(run(), {
    status: 0,
    stdout: /^\+@Entity\n.*^--- x\/Book.hbm.xml\n\+\+\+ \/dev\/null/ms,
    stderr: /add --write/,
  });
  t.same(bytesIn(folder), before);
  if (process.getuid?.()) {
    chmodSync(join(folder, "x"), 0o555);
    t.match(run("--write"), { status: 1, stderr: /Nothing was changed/ });
    chmodSync(join(folder, "x"), 0o755);
    t.same(bytesIn(folder), before);
  }
  t.match(run("--write", "--type", "Bok"), { status: 1, stderr: /Did you mean "Book"/ });
  t.same(bytesIn(folder), before);
  t.match(run("--write"), { status: 0, stdout: "", stderr: /1 entity annotated, 0 left behind/ });
  t.same(Object.keys(bytesIn(folder)), ["m/Book.java"]);
});

t.test("your own templates print the lines", async (t) => {
  const { folder, run, text } = project(t, {
    "m/Book.java": source("public class Book", "Long id;", "String title;"),
    "Book.hbm.xml": BOOK,
  });
  mkdirSync(join(folder, "own/annotations"), { recursive: true });
  writeFileSync(
    join(folder, "own/annotations/class.hbs"),
    '{{#each annotations}}\n{{{this}}}\n{{/each}}\n{{#if (eq role "entity")}}\n@org.acme.Audited\n{{/if}}\n',
  );
  await run({ templates: join(folder, "own") });
  t.match(text("m/Book.java"), '@Table(name = "BOOKS") @org.acme.Audited public class');
});

t.test("without a Java source there is nothing to annotate", async (t) => {
  const { run } = project(t, {
    "model.schema.json": '{ "title": "Book", "type": "object", "properties": { "id": { "type": "string" } } }',
  });
  await t.rejects(run(), { diagnostics: [{ code: "no-sources" }] });
});
