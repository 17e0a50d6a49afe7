import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import t from "tap";
import { needsJdk, scratch } from "../../support/project.js";
import { filesIn, fixtures, libraries, read } from "./support.js";

function compileKotlin(t) {
  const classes = scratch(t);
  const compiler = libraries(/jetbrains/).join(delimiter);
  const stdlib = libraries(/kotlin-stdlib/).join(delimiter);
  const jvm = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", compiler];
  const options = ["-no-stdlib", "-no-reflect", "-cp", stdlib, "-d", classes, join(fixtures, "kotlin")];
  execFileSync("java", [...jvm, "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler", ...options], { stdio: "pipe" });
  return classes;
}

t.test("Kotlin classes", needsJdk, async (t) => {
  const classes = compileKotlin(t);
  const { ids, schemas, facts, property, diagnostics } = await read(filesIn(classes, "class"));
  const fieldsOf = (name) => ["x-getter", "x-setter"].map((kind) => property("club.Member", name)[kind]?.field);
  t.same(diagnostics, []);
  t.strictSame(ids, ["club.Address", "club.Code", "club.Level", "club.Member"], "no companion and no file class");
  t.equal(
    Object.keys(schemas["club.Member"].properties).join(" "),
    "id name isActive address level friends visits$delegate note code created active greeting visits",
  );
  t.strictSame(fieldsOf("name"), ["name", "name"], "behind the null check of a parameter");
  t.strictSame(fieldsOf("address"), ["address", "address"], "lateinit");
  t.strictSame(fieldsOf("active"), ["isActive", "isActive"]);
  t.strictSame(property("club.Member", "greeting")["x-getter"], { name: "getGreeting" });
  t.strictSame(property("club.Member", "visits")["x-setter"].uses, ["visits$delegate"]);
  t.strictSame(Object.keys(property("club.Address", "street")["x-annotations"]), ["org.jetbrains.annotations.NotNull"]);
  t.strictSame(facts("club.Member").helperFields, ["greeting$delegate"], "orm.xml has to list it as transient");
  t.equal(facts("club.Code").wraps, "text");
  t.strictSame(schemas["club.Level"].enum, ["BASIC", "GOLD"]);
  t.has(facts("club.Address"), { final: true, needsArguments: undefined });
});
