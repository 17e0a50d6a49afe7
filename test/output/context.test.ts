import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import t from "tap";
import { map, read, render } from "../../src/index.js";
import { hbmgen, root, scratch } from "../support/project.js";

const MODEL = {
  "model/Buoy.java":
    "public class Buoy { public int id; @jakarta.validation.constraints.Size(max = 9) public String colour; }",
  "model/Boat.java":
    "public class Boat { public long id; public String name; } class Ferry extends Boat { public int decks; }",
  "model/lamp.ts": `
    import { Column, Entity, PrimaryGeneratedColumn } from "typeorm";
    /** @audited yearly */
    @Entity()
    export class Lamp {
      @PrimaryGeneratedColumn() id!: number;
      /** @sensitive */
      @Column({ default: 4711 }) watts!: number;
    }`,
  "model/pier.yaml": `
    $schema: http://json-schema.org/draft-07/schema#
    title: Pier
    type: object
    x-owner: { team: docks }
    properties: { id: { type: integer }, code: { type: string, x-secret: true } }`,
};
const cwd = scratch(t, MODEL);
const { mapping } = map((await read("model", { cwd })).graph);

const run = (t, files, format = "list") => render(mapping, { format, layout: "folder", templates: scratch(t, files) });
const listed = (t, template) => {
  const { files, diagnostics } = run(t, { "list/list.txt.hbs": template });
  t.same(diagnostics, []);
  return files[0]?.content;
};

t.test("every entity has the boxed type of its id", async (t) => {
  t.equal(
    listed(t, "{{#each entities}}{{name}} {{idType}} {{rootId.attributes.[0].name}};{{/each}}"),
    "Boat java.lang.Long id;Ferry java.lang.Long id;Buoy java.lang.Integer id;Lamp java.lang.Long id;Pier java.lang.Long id;",
  );
});

t.test("entities and attributes have their annotations, tags and keywords", async (t) => {
  t.equal(listed(t, "{{#each entities}}{{tags.audited}}{{keywords.owner.team}}{{/each}}"), "yearlydocks");
  const members = (body) => listed(t, `{{#each entities}}{{#each attributes}}${body}{{/each}}{{/each}}`);
  t.equal(members("{{#if (or tags.sensitive keywords.secret)}}{{name}};{{/if}}"), "watts;code;");
  t.equal(members("{{#with annotations}}{{Size.max}}{{Column.default}};{{/with}}"), "9;4711;");
});

t.test("the schema has each column's SQL type", async (t) => {
  const template = "{{#each schema.tables.[1].columns}}{{name}} {{type.sql.oracle}};{{/each}}";
  t.equal(listed(t, template), "id number(10,0);colour varchar2(9 char);");
});

t.test("a field that does not apply is null", async (t) => {
  t.equal(
    listed(t, "{{#each roots}}{{#if cacheable}}!{{/if}}{{eq id.attributes.[0].target null}} {{/each}}"),
    "true ".repeat(4),
  );
});

t.test("a misspelt field is an error where no value reaches it", async (t) => {
  const faultOf = (files, format) => run(t, files, format).diagnostics.find(({ severity }) => severity === "error");
  for (const body of [
    "{{#if lazy}}{{else}}{{nmae}}{{/if}}",
    "{{#each skipped}}{{nmae}}{{/each}}",
    "{{#each skipped as |member|}}{{upperCase member.nmae}}{{/each}}",
    "{{#each skipped}}{{../nmae}}{{/each}}",
    "{{#if false}}{{@root.schema.tables.[0].nmae}}{{/if}}",
    "{{discriminator.nmae}}",
  ]) {
    const fault = faultOf({ "list/list.txt.hbs": `{{#each entities}}\n${body}{{/each}}` });
    t.match(fault, { code: "template-field", message: /"nmae".*"name"/, line: 2 }, body);
  }
  const partial = { "list/list.txt.hbs": "{{#each rejected}}{{> row}}{{/each}}", "list/row.hbs": "{{resaon}}" };
  t.match(faultOf(partial), { message: /"reason"/, file: /row\.hbs$/ });
  t.match(faultOf({ "hbm/collection-end.hbs": "{{tabel}}" }, "hbm"), { message: /"table"/, file: /collection-end/ });
});

t.test("files and folders that nothing uses get a warning", async (t) => {
  const files = { "hmb/cache.hbs": "", "hbm/cache.handlebars": "", "hbm/README.md": "", "other/list.txt.hbs": "" };
  const unused = run(t, files, "hbm").diagnostics.filter(({ code }) => code === "template-unused");
  t.match(unused, [{ file: /cache\.handlebars$/ }, { file: /hmb.cache\.hbs$/, message: /"hbm"/ }]);
  t.equal(unused.length, 2);
});

t.test("malformed XML names the template that caused it", async (t) => {
  const templates = { "hbm/class-end.hbs": '<filter name="lit">\n', "hbm/cache.hbs": '<cache usage="read-write"/>\n' };
  const { files, diagnostics } = run(t, templates, "hbm");
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  t.match(errors, [{ code: "template-xml", file: /class-end\.hbs$/ }]);
  t.same([errors.length, files], [1, []]);
  t.match(run(t, { "list/list.xml.hbs": "<a>" }).diagnostics, [{ code: "template-xml", file: /list\.xml\.hbs$/ }]);
});

t.test("hbmgen context prints the context, or one entity", async (t) => {
  const context = JSON.parse(hbmgen(["context", "model"], { cwd }).stdout);
  const schema = JSON.parse(readFileSync(join(root, "schemas/context.schema.json"), "utf8"));
  t.ok(new Ajv({ allowUnionTypes: true }).validate(schema, context));
  t.equal(context.entities[0].cacheable, null);
  const ferry = JSON.parse(hbmgen(["context", "model", "--type", "Ferry"], { cwd }).stdout);
  t.same([ferry.name, ferry.idType, ferry.attributes[0].tags], ["Ferry", "java.lang.Long", null]);
  t.match(hbmgen(["context", "model/Buoy.java", "--type", "Bouy"], { cwd }), { status: 1, stderr: /"Buoy"/ });
});
