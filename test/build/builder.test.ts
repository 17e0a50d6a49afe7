import t from "tap";
import { java, javaReader } from "../rules/model.js";

const names = (columns) => columns.map(({ name }) => name);

t.test("annotated and plain classes refer to each other's keys", async (t) => {
  const model = await java(
    t,
    `@Entity class Dock { @Id @Column(name = "DOCK_NO", length = 12) String number; @ManyToOne Port port; }
     class Port { Long id; Dock main; }`,
  );
  t.match(model.column("Dock.port"), { name: "port_id", references: { name: "id" } });
  t.match(model.column("Port.main"), { name: "main_id", length: 12, references: { name: "DOCK_NO" } });
});

t.test("a table that annotations state keeps its name from a plain class", async (t) => {
  const model = await java(t, `class Berth { Long id; } @Entity @Table(name = "BERTH") class Quay { @Id Long id; }`);
  t.same(names([model.entity("Quay").table, model.entity("Berth").table]), ["BERTH", "m_berth"]);
});

t.test("an inverse end has the owning end's columns, whichever class comes first", async (t) => {
  for (const [one, many] of [
    ["Alpha", "Omega"],
    ["Omega", "Alpha"],
  ]) {
    const model = await java(
      t,
      `@Entity class ${one} {
         @Id Long id; @Column(name = "REG_NO", unique = true) String registration;
         @OneToMany(mappedBy = "ship") Set<${many}> crew;
         @ManyToMany(mappedBy = "visited") Set<${many}> guests;
       }
       @Entity class ${many} {
         @Id Long id;
         @ManyToOne @JoinColumn(name = "SHIP", referencedColumnName = "REG_NO") ${one} ship;
         @ManyToMany @JoinTable(name = "VISIT", joinColumns = @JoinColumn(name = "WHO"),
           inverseJoinColumns = @JoinColumn(name = "WHAT")) Set<${one}> visited;
       }`,
    );
    t.match(model.attribute(`${one}.crew`), { keyColumns: [{ name: "SHIP" }], referencedMember: "registration" });
    t.match(model.attribute(`${one}.guests`), {
      table: { name: "VISIT" },
      keyColumns: [{ name: "WHAT" }],
      element: { columns: [{ name: "WHO" }] },
    });
  }
});

t.test("references and sorts use the name that a column ends up with", async (t) => {
  const mapWith = await javaReader(t, "class Fleet { Long id; List<Box> boxes; Box first; } class Box { Long xmin; }");
  const model = mapWith({ types: { Box: { id: "xmin" }, Fleet: { properties: { boxes: { orderBy: "xmin desc" } } } } });
  t.equal(model.column("Fleet.first").references.name, "box_xmin");
  t.match(model.attribute("Fleet.boxes").orderBy, [
    { property: "xmin", column: { name: "box_xmin" }, descending: true },
  ]);
});

t.test("a mappedBy or an @OrderBy that leads nowhere is reported", async (t) => {
  const crew = "@Entity class Sailor { @Id Long id; String name; }";
  const sorted = await java(
    t,
    `@Entity class Ship { @Id Long id; @OneToMany @OrderBy("age") List<Sailor> crew; } ${crew}`,
  );
  t.same(sorted.problems, ["invalid-order Ship.crew"]);
  const inverse = await java(
    t,
    `@Entity class Ship { @Id Long id; @OneToMany(mappedBy = "name") Set<Sailor> crew; } ${crew}`,
  );
  t.ok(inverse.problems.includes("invalid-inverse Ship.crew"));
});
