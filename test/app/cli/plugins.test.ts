import t from "tap";
import { entity, project } from "./support.js";

const configOf = (...plugins) => JSON.stringify({ plugins, templates: "templates" });

t.test("a plugin is a path or a package, an ES module or CommonJS", async (t) => {
  const { run } = project(t, {
    "book.json": entity("Book"),
    "hbmgen.config.json": configOf("my plugins\\shout.cjs", "tables"),
    "my plugins/shout.cjs": 'module.exports = { helpers: { shout: (text) => text + "!" } };',
    "node_modules/tables/package.json": '{ "type": "module", "exports": "./main.js" }',
    "node_modules/tables/main.js": `export const rules = [
      { name: "prefix", question: "typeHints", decide: ({ type }) => ({ answer: { table: "t_" + type.name }, reason: "house style" }) }];`,
    "templates/hbm/class-end.hbs": "<!-- {{shout 'end'}} -->\n",
  });
  t.match(run("book.json").stdout, /table="`?t_Book`?"[\s\S]*<!-- end! -->/);
});

t.test("each faulty plugin is named with its fault", async (t) => {
  const plugins = {
    "throws.mjs": 'throw new Error("no licence");',
    "broken.mjs": "export const = 1;",
    "empty.mjs": "export const rule = [];",
    "helpers.mjs": "export const helpers = { a: 1 };",
    "nameless.mjs": 'export const rules = [{ question: "uid" }];',
    "question.mjs": 'export const rules = [{ name: "r", question: "uuid", decide() {} }];',
  };
  const { run } = project(t, {
    ...plugins,
    "book.json": entity("Book"),
    "hbmgen.config.json": JSON.stringify({ plugins: [...Object.keys(plugins), "./gone.mjs", "not-installed"] }),
  });
  const { status, stderr } = run("book.json");
  t.equal(status, 1);
  t.match(stderr.match(/.*error\[bad-plugin\].*/g), [
    /^throws\.mjs.*no licence/,
    /^broken\.mjs.*cannot be loaded/,
    /^empty\.mjs.*neither rules nor helpers/,
    /^helpers\.mjs.*not an object of functions/,
    /^nameless\.mjs.*lacks a name/,
    /^question\.mjs.*"uuid"/,
    /"\.\/gone\.mjs" was not found/,
    /"not-installed" was not found/,
  ]);
  t.notMatch(stderr, /^\s+at /m);
});
