import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { configurationSteps } from "../../../src/app/annotate/configuration.js";
import { annotate, projectToAnnotate } from "../../../src/app/pipeline/annotate.js";
import { root } from "../../support/project.js";
import { accessors, bytesIn, hbm, ID, project, source } from "./support.js";

function shop(t, files = {}) {
  const made = project(t, files);
  cpSync(join(root, "test/fixtures/annotate"), made.folder, { recursive: true });
  return made;
}

t.test("each version gets its own annotations", async (t) => {
  const expected = {
    5: [
      "import javax.persistence.Entity",
      "@Where(clause =",
      '@Type(type = "yes_no")',
      "@AttributeOverrides({",
      "@AnyMetaDef(",
    ],
    7: [
      "import jakarta.persistence.Entity",
      "@SQLRestriction(",
      "@Convert(converter = YesNoConverter.class)",
      "@AnyKeyJavaClass(Long.class)",
    ],
  };
  const inAll = [
    "@DynamicUpdate",
    "@BatchSize(size = 20)",
    '@Formula("length(name)")',
    "@Immutable",
    "@Subselect(",
    '@Filter(name = "large")',
    '"shop.Customer.byName"',
  ];
  for (const [version, own] of Object.entries(expected)) {
    const { folder, run, text } = shop(t);
    t.same((await run({ hibernate: Number(version) })).stayed, []);
    const all = Object.keys(bytesIn(folder)).map(text).join();
    for (const annotation of [...own, ...inAll]) t.ok(all.includes(annotation), `${version}: ${annotation}`);
    t.notOk(existsSync(join(folder, "shop/Shop.hbm.xml")));
    t.match(await run({ hibernate: Number(version) }), {
      edits: { length: 0 },
      diagnostics: [{ code: "annotated-already" }],
    });
  }
});

t.test("one class at a time leaves the others in the hbm.xml, and ends where all at once does", async (t) => {
  const [stepwise, atOnce] = [shop(t), shop(t)];
  await atOnce.run();
  t.same((await stepwise.run({ type: ["Gift"] })).converted, ["shop.Purchase", "shop.Gift", "shop.Country"]);
  t.notMatch(stepwise.text("shop/Shop.hbm.xml"), /<class name="Purchase"|Gift/);
  t.match(stepwise.text("shop/Shop.hbm.xml"), /<class name="Customer".*<filter-def/);
  t.notMatch(stepwise.text("shop/Customer.java"), "@");
  t.same((await stepwise.run({ type: ["Gift"] })).edits, []);
  for (const name of ["Turnover", "Customer", "Passport"])
    t.same((await stepwise.run({ type: [name] })).converted, [`shop.${name}`]);
  // The queries and the filter go with the last class of their file.
  for (const name of ["Stored", "Purchase", "Gift", "Line", "Address", "Country"])
    t.equal(stepwise.text(`shop/${name}.java`), atOnce.text(`shop/${name}.java`), name);
  t.match(
    stepwise.text("shop/Customer.java"),
    '@SequenceGenerator(name = "shop.Stored", sequenceName = "CUSTOMER_SEQ"',
  );
  t.match(stepwise.text("shop/Passport.java"), /@FilterDef.*@MapsId/);
  t.same(Object.keys(bytesIn(stepwise.folder)).sort(), Object.keys(bytesIn(atOnce.folder)).sort());
});

t.test("the lines of configuration to change are named", async (t) => {
  const { folder } = shop(t, {
    "pom.xml": "<project/>",
    "conf/hibernate.cfg.xml":
      '<hibernate-configuration><session-factory>\n<!-- Shop.hbm.xml -->\n<mapping resource="shop/Shop.hbm.xml"/>\n<mapping resource="old/Shop.hbm.xml"/>\n</session-factory></hibernate-configuration>',
  });
  const stepsFor = async (flags) => {
    const loaded = await projectToAnnotate([join(folder, "shop")], flags);
    return configurationSteps(await annotate(loaded), loaded);
  };
  t.match(await stepsFor({ type: ["Country"] }), {
    length: 1,
    0: /hibernate.cfg.xml:3: add below it\s+<mapping class="shop.Country"\/>$/,
  });
  t.match(await stepsFor({}), { length: 1, 0: /hibernate.cfg.xml:3: replace this line with\s+<mapping class=/ });
});

t.test("a class that refers to a composite key goes with it", async (t) => {
  const { run } = project(t, {
    "m/Seat.java": source("public class Seat implements java.io.Serializable", "String block;", "Integer place;"),
    "m/Ticket.java": source("public class Ticket", "Long id;", "Seat seat;"),
    "a.hbm.xml":
      hbm(`<class name="Seat"><composite-id><key-property name="place"/><key-property name="block"/></composite-id></class>
      <class name="Ticket">${ID}<many-to-one name="seat"><column name="P"/><column name="B"/></many-to-one></class>`),
  });
  const { converted, said } = await run({ type: ["Seat"] });
  t.same(converted, ["m.Seat", "m.Ticket"]);
  t.match(said("annotated-too"), [/Ticket, which refers to its composite key/]);
});

t.test("a class stays with one that knows it by a name which only hbm.xml has", async (t) => {
  const { run } = project(t, {
    "m/Seat.java": source("public class Seat", "Long id;"),
    "m/Ticket.java": source("public class Ticket", "Long id;", "Seat seat;", "java.util.Map<String, Object> extras;"),
    "a.hbm.xml": hbm(`<class name="Seat" entity-name="Place">${ID}</class>
      <class name="Ticket">${ID}<many-to-one name="seat" entity-name="Place"/>
        <dynamic-component name="extras"><property name="note" type="string"/></dynamic-component></class>`),
  });
  t.match(await run(), {
    edits: { length: 0 },
    stayed: [{ reason: /Ticket, which refers to its entity name/ }, { reason: /dynamic-component/ }],
  });
});

t.test("a class that cannot be converted whole stays, with the reason and the way out", async (t) => {
  const staying = `  <class name="Shelf">${ID}
    <list name="books"><key column="SHELF"/><list-index column="AT"/><one-to-many class="Book"/></list>
  </class>\n`;
  const files = {
    "m/Shelf.java": source("public class Shelf", "Long id;", "java.util.Collection<Book> books;"),
    "m/Book.java": source("public class Book", "Long id;", "Shelf home;"),
    "a.hbm.xml": hbm(`  <!-- Books -->\n  <class name="Book">${ID}<many-to-one name="home"/></class>\n${staying}`),
  };
  const { folder, run } = project(t, files);
  const { converted, said } = await run();
  t.same(converted, ["m.Book"]);
  t.match(said("not-annotated"), [
    /stays in hbm.xml, because it is a list that is declared as a Collection.*Declare it as a List/,
  ]);
  t.equal(bytesIn(folder)["m/Shelf.java"].toString(), files["m/Shelf.java"]);
  t.equal(bytesIn(folder)["a.hbm.xml"].toString(), hbm(staying));
  t.same((await run()).edits, []);
});

t.test("on an early Hibernate 5, a reference that stays in hbm.xml states its column", async (t) => {
  const { folder, run, text } = project(t, {
    "m/Shelf.java": source("public class Shelf", "Long id;"),
    "m/Book.java": source("public class Book", "Long id;", "Shelf home;", "Shelf last;"),
    "a.hbm.xml": hbm(`<class name="Shelf">${ID}</class>`),
    "b.hbm.xml": hbm(`<class name="Book">${ID}<many-to-one name="home"/><many-to-one name="last" column="L"/></class>`),
    "lib/hibernate-core-5.1.1.Final.jar": Buffer.from(`504b0506${"00".repeat(18)}`, "hex"),
  });
  await run({ type: ["Shelf"], hibernate: 5, classpath: [join(folder, "lib/*")] });
  t.match(text("b.hbm.xml"), '<many-to-one name="home" column="home"/><many-to-one name="last" column="L"/>');
});

t.test("what no annotation says stays in the file, under its full name", async (t) => {
  const query = '<return alias="b" class="Book"/><return-join alias="n" property="b.next"/>select 1</sql-query>';
  const { run, text } = project(t, {
    "m/Book.java": source("public class Book", "Long id;", "Book next;"),
    "a.hbm.xml": hbm(`<class name="Book">${ID}<many-to-one name="next"/>\n<sql-query name="all">${query}</class>
      <database-object><create>create view v as select 1</create><drop>drop view v</drop></database-object>`),
  });
  t.equal((await run()).said("kept-in-hbm").length, 2);
  t.match(text("a.hbm.xml"), `"field"> <sql-query name="m.Book.all">${query} <database-object>`);
  t.same((await run()).edits, []);
});

t.test("an id without a member, and a key that is a formula, get a field", async (t) => {
  const { run, text } = project(t, {
    "m/Club.java": source("public class Club", "java.util.Map<String, Member> members;"),
    "m/Member.java": source("public class Member", "String login;"),
    "a.hbm.xml": hbm(`<class name="Club"><id type="long" column="CLUB_NO"><generator class="identity"/></id>
        <map name="members" table="JOINED"><key column="CLUB"/><map-key type="string" formula="lower(WHO)"/><many-to-many class="Member" column="WHO"/></map>
      </class>
      <class name="Member"><id name="login" column="LOGIN"/></class>`),
  });
  t.same((await run({ type: ["Club"] })).converted, ["m.Club", "m.Member"]);
  t.match(
    text("m/Club.java"),
    /\{@Id @GeneratedValue\(.*IDENTITY\) @Column\(name = "CLUB_NO"\) private Long id; @ManyToMany .* @MapKey\(name = "membersKey"\) java/,
  );
  t.match(text("m/Member.java"), '{@Formula("lower(LOGIN)") private String membersKey; @Id');
});

const heirs = (base, first, second) => ({
  "m/Base.java": base,
  "m/A.java": source("public class A extends Base"),
  "m/B.java": source("public class B extends Base"),
  "a.hbm.xml": hbm(`<class name="A">${ID}${first}</class>\n<class name="B">${ID}${second}</class>`),
});

t.test("a member that only some heirs map is mapped by a getter in each of them", async (t) => {
  const members = ["Long id;", "private java.util.Set<String> tags;"];
  const tags =
    '<set name="tags" table="TAGS"><key column="OWNER"/><element type="string" column="TAG" not-null="true"/></set>';
  const open = project(
    t,
    heirs(source("public class Base", ...members, ...accessors("java.util.Set<String>", "tags")), tags, ""),
  );
  t.same((await open.run()).stayed, []);
  t.match(open.text("m/Base.java"), "@MappedSuperclass public class Base {@Id Long id; @Transient private");
  t.match(
    open.text("m/A.java"),
    /@Override @Access\(AccessType.PROPERTY\) @ElementCollection .* public Set<String> getTags\(\) \{return super.getTags\(\); \} \}/,
  );
  const closed = project(t, heirs(source("public class Base", ...members), tags, ""));
  t.match(await closed.run(), {
    converted: ["m.B"],
    stayed: [{ className: "m.A", reason: /JPA maps Base.tags once/ }],
  });
  t.same((await closed.run()).edits, []);
});

t.test("the annotations that a base class has are never changed", async (t) => {
  const base = source(
    "import jakarta.persistence.*;\n@MappedSuperclass public class Base",
    "@Id Long id;",
    '@Column(name = "NOTE", length = 255) String note;',
    '@ManyToOne @JoinColumn(name = "AUTHOR") A author;',
  );
  const run = async (first, second) => {
    const made = project(t, heirs(base, first, second));
    const result = await made.run();
    t.equal(bytesIn(made.folder)["m/Base.java"].toString(), base);
    return { ...made, ...result };
  };
  const [note, author] = [
    '<property name="note" column="NOTE"/>',
    '<many-to-one name="author" column="AUTHOR" lazy="false"/>',
  ];
  const overridden = await run(
    note + author,
    '<property name="note" column="REMARK"/><many-to-one name="author" column="AUTHOR"/>',
  );
  t.same(overridden.stayed, []);
  t.match(overridden.text("m/A.java"), "; @Entity public class A");
  t.match(
    overridden.text("m/B.java"),
    '@Entity @AttributeOverride(name = "note", column = @Column(name = "REMARK")) public class B',
  );
  t.match(overridden.said("inherited-fetch"), { length: 1, 0: /Base.author.*@ManyToOne\(fetch\)/ });
  const refused = await run(author, note + author.replace("/>", ' cascade="all"/>'));
  t.match(refused.stayed, [{ reason: /annotations of Base map note/ }, { reason: /@ManyToOne\(cascade\)/ }]);
});

t.test("a class with both @Entity and an hbm.xml is left alone", async (t) => {
  const { run } = project(t, {
    "m/Book.java": source("@jakarta.persistence.Entity public class Book", "@jakarta.persistence.Id Long id;"),
    "a.hbm.xml": hbm(`<class name="Book">${ID}</class>`),
  });
  t.match(await run(), { edits: { length: 0 }, diagnostics: [{ code: "annotated-already" }] });
});

t.test("a class whose hbm.xml is in the project and not among the inputs is not taken for a plain one", async (t) => {
  const { folder } = project(t, {
    "pom.xml": "<project/>",
    "java/m/Book.java": source("public class Book", "private Long id;"),
    "resources/a.hbm.xml": hbm(`<class name="Book" table="OLD">${ID}</class>`),
  });
  const result = await annotate(await projectToAnnotate([join(folder, "java")], {}));
  t.match(result, { edits: { length: 0 }, diagnostics: [{ severity: "error", code: "unread-mapping", line: 2 }] });
});

t.test("a second run goes on while the configuration still lists the removed file", async (t) => {
  const { folder, run } = project(t, {
    "m/Book.java": source("public class Book", "Long id;"),
    "a.hbm.xml": hbm(`<class name="Book">${ID}</class>`),
    "hibernate.cfg.xml":
      '<hibernate-configuration><session-factory><mapping resource="a.hbm.xml"/></session-factory></hibernate-configuration>',
  });
  await run();
  const again = await projectToAnnotate([folder, join(folder, "hibernate.cfg.xml")], {});
  t.match(again.diagnostics, [{ severity: "warning", code: "missing-mapping" }]);
  t.same((await annotate(again)).edits, []);
});

t.test("plain classes are annotated by the usual rules, with those that they refer to", async (t) => {
  const { run, text } = project(t, {
    "m/Book.java": source(
      "public class Book",
      "private Long id;",
      "private Author author;",
      "private String shortTitle;",
    ),
    "m/Author.java": source("public class Author", "private Long id;", "private Name name;"),
    "m/Name.java": "package m;\n\npublic record Name(String firstName, String last) {}\n",
    "m/Shop.java": source("public class Shop", "private Long id;"),
  });
  t.same((await run({ type: ["Book"] })).converted, ["m.Book", "m.Author"]);
  t.match(text("m/Book.java"), /@ManyToOne.* private Author author; @Column\(name = "short_title"\)/);
  t.match(text("m/Name.java"), /@Embeddable public record Name\(@Column\(.*\) String firstName/);
  t.same((await run()).edits, []);
  t.same((await run({ newClasses: true })).converted, ["m.Shop"]);
  t.same((await run({ newClasses: true })).edits, []);
});
