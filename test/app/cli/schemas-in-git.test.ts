import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import t from "tap";
import { read } from "../../../src/index.js";
import { hbmgen, scratch } from "../../support/project.js";

const KETTLE = `
  import jakarta.validation.constraints.*;
  public class Kettle {
    public Long id;
    @NotNull @Size(max = 5) public String model;
    public String colour;
    @Min(1) @Max(3) public int litres;
    @DecimalMin(value = "0.5", inclusive = false) public java.math.BigDecimal price;
    @Pattern(regexp = "[A-Z]+") public String code;
    @NotNull(groups = Kettle.class) public java.time.DayOfWeek tested;
    @Size(min = 1) public java.util.List<String> owners;
    public Lid<String> lid;
  }
  class Lid<T> { public T label; }`;

const schemas = (cwd, ...flags) => hbmgen(["schema", "model", "-d", "schemas", ...flags], { cwd });

t.test("the schema of a Java class validates its JSON, and loads as the class does", async (t) => {
  const cwd = scratch(t, { "model/Kettle.java": KETTLE });
  schemas(cwd);
  const files = readdirSync(join(cwd, "schemas")).map((name) => readFileSync(join(cwd, "schemas", name), "utf8"));
  const ajv = new Ajv({ strict: false, logger: false, schemas: files.map((text) => JSON.parse(text)) });
  const isValid = (members) => ajv.validate("Kettle.schema.json", { model: "K2", ...members });
  const nulls = { id: null, colour: null, price: null, tested: null, owners: null, lid: null };
  for (const good of [nulls, { lid: { label: null } }, { litres: 3, price: 0.6, code: "AB", owners: ["a"] }]) {
    t.ok(isValid(good), JSON.stringify(good));
  }
  const bad = { model: [undefined, null, "too long"], litres: [null, 0, 4], price: [0.5], code: ["aB"], owners: [[]] };
  for (const [name, values] of Object.entries({ ...bad, lid: [{ label: 1 }] })) {
    for (const value of values) t.notOk(isValid({ [name]: value }), `${name}: ${JSON.stringify(value)}`);
  }
  t.strictSame((await read("schemas", { cwd })).graph.types, (await read("model", { cwd })).graph.types);
});

t.test("a formatter makes no schema stale, but another order of members does", async (t) => {
  const cwd = scratch(t, { "model/Crate.java": "public class Crate { public int id; public int depth; }" });
  schemas(cwd);
  const file = join(cwd, "schemas/Crate.schema.json");
  const formatted = JSON.stringify(JSON.parse(readFileSync(file, "utf8")), null, "\t");
  writeFileSync(file, formatted);
  t.equal(schemas(cwd, "--check").status, 0);
  schemas(cwd);
  t.equal(readFileSync(file, "utf8"), formatted);
  writeFileSync(join(cwd, "model/Crate.java"), "public class Crate { public int depth; public int id; }");
  t.match(schemas(cwd, "--check"), { status: 1, stderr: /The file is stale\./ });
});

t.test("--check tells an upgrade from a change of the model", async (t) => {
  const released = {
    $schema: "http://json-schema.org/draft-07/schema#",
    $id: "Crate.schema.json",
    "x-hbmgen": 1,
    title: "Crate",
    "x-type": { id: "Crate", language: "java", kind: "class" },
    type: "object",
    properties: { note: { type: "string", "x-java-type": "java.lang.String", "x-field": {} } },
  };
  const check = (members) => {
    const files = {
      "model/Crate.java": `class Crate { ${members} }`,
      "schemas/Crate.schema.json": JSON.stringify(released),
    };
    return schemas(scratch(t, files), "--check");
  };
  t.match(check("private String note;"), { status: 1, stderr: /only because hbmgen was upgraded/ });
  t.match(check("private Long note;"), { status: 1, stderr: /The file is stale\./ });
});
