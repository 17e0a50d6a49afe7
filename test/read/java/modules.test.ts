import { execFileSync } from "node:child_process";
import { join } from "node:path";
import t from "tap";
import { reader } from "../../rules/model.js";
import { needsJdk, scratch } from "../../support/project.js";

const COMMON = {
  "common/Colour.java": "package common; public enum Colour { RED, BLUE }",
  "common/Stored.java":
    "package common; public abstract class Stored { public Long id; public static class Size { public int span; } }",
  "common/Limits.java": "package common; public class Limits { public static final int NAME = 12; }",
  "common/Broken.java": "package common; class {",
};
const KITE = `package model; import common.*; import jakarta.persistence.Column;
  public class Kite extends Stored { public Colour colour; public Size size; @Column(length = Limits.NAME) public String name; }`;
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

t.test("sources on the classpath are read on demand", async (t) => {
  const layouts = {
    src: under("src", COMMON),
    ".": { "pom.xml": "<project/>", ...under("libs/base/src/main/java", COMMON) },
  };
  for (const [entry, files] of Object.entries(layouts)) {
    const model = (await reader(t, { "Kite.java": KITE, ...files }, { inputs: ["Kite.java"], classpath: [entry] }))();
    t.same([model.entities, model.problems], [["Kite"], []]);
    t.same(model.members("Kite"), { colour: "Colour", size: "{span}", name: "String" });
    t.equal(model.column("Kite.name").length, 12);
  }
});

const WRAPPED = {
  "jakarta/validation/constraints/Size.java":
    "package jakarta.validation.constraints; public @interface Size { int max(); }",
  "jakarta/validation/constraints/NotNull.java": "package jakarta.validation.constraints; public @interface NotNull {}",
  "m/Sku.java": "package m; import jakarta.validation.constraints.*; @Required @Size(max = 8) @interface Sku {}",
  "m/Required.java": "package m; @jakarta.validation.constraints.NotNull @Sku @interface Required {}",
  "m/Stored.java": "package m; @interface Stored { String name(); }",
  "m/Item.java": `package m; public class Item { Long id; @Sku String code; @Stored(name = "title") String name;
    @Sku @jakarta.validation.constraints.Size(max = 3) String brief; }`,
};

async function unwraps(t, files, reading) {
  const model = (await reader(t, files, { ...reading, annotations: { "m.Stored": "jakarta.persistence.Column" } }))();
  t.match(model.column("Item.code"), { length: 8, nullable: false });
  t.equal(model.column("Item.brief").length, 3, "the member's own wins");
  t.equal(model.column("Item.name").name, "title");
}

t.test("an annotation counts as those that it has, or that a setting names", (t) =>
  unwraps(t, WRAPPED, { inputs: ["m/Item.java"], classpath: ["."] }),
);

t.test("so it does in class files", needsJdk, async (t) => {
  const folder = scratch(t, WRAPPED);
  execFileSync("javac", ["-d", "out", ...Object.keys(WRAPPED)], { cwd: folder });
  await unwraps(t, {}, { inputs: [join(folder, "out/m")] });
});

t.test("a one-to-many may be mapped by a plain column", async (t) => {
  const source = `import jakarta.persistence.*;
    @Entity class Yard { @Id Long id; @OneToMany(mappedBy = "yardId") java.util.Set<Crane> cranes; }
    @Entity class Crane { @Id Long id; @Column(name = "yard_id") Long yardId; }`;
  const model = (await reader(t, { "Yard.java": source }))();
  t.same(model.problems, []);
  t.match(model.attribute("Yard.cranes"), {
    mappedBy: "yardId",
    keyColumns: [{ name: "yard_id" }],
    foreignKey: { constrained: false },
  });
});
