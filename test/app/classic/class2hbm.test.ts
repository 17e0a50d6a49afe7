import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { HbmgenError, MapGenerator } from "../../../src/index.js";
import { class2hbm, hbmgen, needs, needsJdk, root, scratch } from "../../support/project.js";
import { compileZoo, HIBERNATE_2, hibernate2 } from "./zoo.js";

const ALL = ["zoo.Keeper", "zoo.Human", "zoo.Kangaroo"];
const classesIn = (xml) =>
  [...xml.matchAll(/<(class|subclass) name="zoo\.(\w+)"/g)].map(([, tag, name]) => `${tag} ${name}`);
const idsIn = (xml) => [...xml.matchAll(/<id name="(\w+)"/g)].map(([, name]) => name);

t.test("class2hbm and MapGenerator", needsJdk, async (t) => {
  const classes = compileZoo(t);
  const run = (args, options) => class2hbm(["-cp", classes, ...args], options);

  t.test("the climb finds the root, and each reference is decided after all are added", async (t) => {
    const { stdout, status } = run(["zoo.Human", "zoo.Keeper"]);
    t.equal(status, 0);
    t.same(classesIn(stdout), ["class Animal", "subclass Mammal", "subclass Human", "class Keeper"]);
    t.match(stdout, /<many-to-one name="keeper" class="zoo.Keeper"/);
    t.match(stdout, /name="home".*column="city".*name="work".*column="city_1"/s);
    t.match(stdout, /<property name="token" type="serializable"/);
    t.match(stdout, /<property name="diet" type="zoo.Diet"/);
    t.match(stdout, /<!-- secret is not stored: it has no getter and void setter of one type -->/);
    t.match(run(["zoo.Human"]).stdout, /<component name="keeper"/, "a class that is not added is a component");
  });

  t.test("Hibernate 2.1 itself accepts the output", async (t) => {
    const folder = scratch(t);
    const files = [ALL, ["--abstract=zoo.Animal", "--depth=2", ...ALL]].map((args, index) => {
      writeFileSync(join(folder, `${index}.hbm.xml`), run(args).stdout);
      return join(folder, `${index}.hbm.xml`);
    });
    const path = [classes, ...hibernate2()].join(delimiter);
    const bind = (...given) =>
      spawnSync("java", ["-cp", path, join(HIBERNATE_2, "Bind.java"), ...given], { encoding: "utf8" });
    const bound = bind(...files);
    t.equal(bound.status, 0, bound.stderr.slice(-600));
    t.match(bound.stdout, /create table Animal .*create table Mammal /s);
    writeFileSync(files[0], run(ALL).stdout.replace("<discriminator ", "<discriminator colour='red' "));
    t.not(bind(files[0]).status, 0, "and refuses what its DTD does not allow");
  });

  t.test("each switch affects the classes named after it", async (t) => {
    t.same(idsIn(run(["--addUID=badge", "zoo.Keeper", "zoo.Animal"]).stdout), ["badge", "id"]);
    t.same(idsIn(run(["zoo.Keeper", "--addUID=badge", "zoo.Animal"]).stdout), ["uid", "id"]);
    t.same(idsIn(run(["--setUID=badge", "zoo.Keeper", "zoo.Animal"]).stdout), ["badge"]);
    const shared = ["--abstract=zoo.Animal", "--abstract=zoo.Mammal", "zoo.Human", "zoo.Kangaroo"];
    t.same(classesIn(run(shared).stdout), ["class Human", "class Kangaroo"]);
    t.notMatch(run(["zoo.Human", "--depth=2"]).stdout, /<component name="within"/);
    t.match(run(["--depth=2", "zoo.Human"]).stdout, /<component name="within"/);
    t.match(run(["--select=all", "zoo.Keeper"]), { status: 0, stderr: /--select is ignored/ });
    t.match(run(["--format=hbm", "zoo.Keeper"]).stdout, /hibernate-mapping-3\.0\.dtd/);
  });

  t.test("a rejected class is a comment with the reason, and a missing one an error", async (t) => {
    const { stdout, stderr, status } = run(["zoo.Cage", "zoo.Feeder", "zoo.Place", "zoo.Keeper"]);
    t.equal(status, 0);
    t.match(stderr, "rejected-class");
    t.match(stdout, "<!-- zoo.Cage is not mapped: it has no constructor without arguments -->");
    t.match(stdout, "<!-- zoo.Feeder is not mapped: it is an interface -->");
    t.match(stdout, /<!-- zoo.Place is not mapped: it has no UID/);
    t.match(run(["zoo.Keepr"]), { status: 1, stdout: /^$/, stderr: /zoo\.Keepr/ });
    t.match(run(["--qiuet", "zoo.Keeper"]), { status: 2, stderr: /Did you mean "--quiet"/ });
  });

  t.test("the XML goes to standard output, and to the file too unless --quiet", async (t) => {
    const [loud, quiet, failed] = ["loud", "quiet", "failed"].map((name) => join(scratch(t), name));
    const xml = class2hbm(["zoo.Keeper"], { env: { CLASSPATH: classes } }).stdout;
    t.same([run([`--output=${loud}`, "zoo.Keeper"]).stdout, readFileSync(loud, "utf8")], [xml, xml]);
    t.same([run([`--output=${quiet}`, "--quiet", "zoo.Keeper"]).stdout, readFileSync(quiet, "utf8")], ["", xml]);
    t.same([run([`--output=${failed}`, "zoo.Keepr"]).status, existsSync(failed)], [1, false]);
  });

  t.test("--interact reads a pipe", async (t) => {
    const { stdout } = run(["--interact"], { input: "uid=badge\nzoo.Keeper\ndone\nzoo.Animal\n" });
    t.equal(stdout, run(["--addUID=badge", "zoo.Keeper"]).stdout);
  });

  const hasScript = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;
  t.test("--interact on a terminal lets a typing mistake pass", needs("util-linux's script", hasScript), async (t) => {
    const env = {
      ...process.env,
      NODE_OPTIONS: "",
      NODE: process.execPath,
      BIN: join(root, "dist/class2hbm.cjs"),
      CLASSPATH: classes,
    };
    const input = "zoo.Keepr\nzoo.Keeper\ndone\n";
    const session = spawnSync("script", ["-qec", '"$NODE" "$BIN" --interact', "/dev/null"], {
      env,
      input,
      encoding: "utf8",
    });
    t.match(session, { status: 0, stdout: /error.*zoo\.Keepr.*Added zoo\.Keeper.*<class name="zoo\.Keeper"/s });
  });

  t.test("MapGenerator", async (t) => {
    const generator = new MapGenerator();
    generator.setClasspath(classes);
    for (const name of ALL) generator.addClass(name);
    t.equal(generator.getXML(), run(ALL).stdout);
    t.equal(generator.getXML(), run(ALL).stdout, "asking twice gives the same text");
    t.same(
      generator.getRoots().map(({ simpleName }) => simpleName),
      ["Keeper", "Animal"],
    );

    generator.reset();
    generator.setUID("badge");
    generator.addClass("zoo.Keeper");
    const written = [];
    generator.writeXML({ write: (text) => written.push(text) });
    t.same(idsIn(written.join("")), ["badge"]);
    generator.addClass("zoo.Keepr");
    t.throws(() => generator.getXML(), HbmgenError);
  });
});

t.test("the classic preset applies to TypeScript classes", async (t) => {
  const model = `export class Cat { key = ""; firstName = ""; private secret = ""; } export interface Dog { id: number }`;
  const { stdout } = hbmgen(["model.ts", "--preset", "classic", "-f", "hbm2"], {
    cwd: scratch(t, { "model.ts": model }),
  });
  t.match(stdout, /<class name="model.Cat" table="Cat">.*"uuid.hex".*column="firstName"/s);
  t.match(stdout, "<!-- model.Dog is not mapped: it is an interface -->");
  t.notMatch(stdout, "secret");
});
