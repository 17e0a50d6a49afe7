/**
 * A program is a folder with a `model/` and a `Program.java`, whose `run()` uses the database through `App`. Its package
 * is the folder's name with `_` for `-`. A `settings.json` beside them holds its model settings; with
 * `hibernate`, it runs on that version alone.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { map, read, render } from "../../../src/index.js";
import { cached } from "../../../src/verify/cache.js";
import { findJars } from "../../../src/verify/jars.js";
import { findJdk, runMaven, runTool } from "../../../src/verify/tools.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const QUICK_JVM = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

const packageOf = (folder) => basename(folder).replaceAll("-", "_");

function filesIn(folder, ending) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(ending))
    .sort();
}

export async function libraries() {
  const pom = readFileSync(join(here, "pom.xml"), "utf8");
  const folder = await cached("program-libraries", [pom], async (draft) => {
    writeFileSync(join(draft, "pom.xml"), pom);
    const { status, output } = await runMaven(["dependency:copy-dependencies", "-DoutputDirectory=."], draft);
    if (status !== 0) throw new Error(output);
  });
  return filesIn(folder, ".jar").map((jar) => join(folder, jar));
}

/** The programs whose folders' names match, each with its model read. */
export async function readPrograms(names: RegExp) {
  const classpath = await libraries();
  const folders = filesIn(here, "Program.java").map(dirname);
  const programs = [];
  for (const name of folders.filter((folder) => names.test(folder))) {
    const folder = join(here, name);
    const file = join(folder, "settings.json");
    const settings = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
    programs.push({ name, folder, settings, ...(await read("model", { cwd: folder, classpath })) });
  }
  return programs;
}

function generate({ folder, graph, settings, diagnostics }, hibernate) {
  const mapped = map(graph, { package: packageOf(folder), ...settings, hibernate });
  const formats = mapped.mapping.classes.some((type) => type.generated) ? ["hbm", "orm", "java"] : ["hbm", "orm"];
  const rendered = formats.map((format) => render(mapped.mapping, { format, layout: "folder" }));
  const own = filesIn(folder, ".java").map((path) => ({ path, content: readFileSync(join(folder, path), "utf8") }));
  return {
    files: [...own, ...rendered.flatMap(({ files }) => files)],
    diagnostics: [...diagnostics, ...[mapped, ...rendered].flatMap((result) => result.diagnostics)],
  };
}

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** Generates, compiles and runs the programs in `scratch`, all in one JVM. Gives each one's diagnostics and checks. */
export async function runPrograms(programs, hibernate, scratch) {
  const adapt = (text) => (hibernate === 5 ? text.replaceAll("import jakarta.", "import javax.") : text);
  for (const name of ["App.java", "Runner.java"])
    write(join(scratch, name), adapt(readFileSync(join(here, name), "utf8")));
  const results = programs.map((program) => {
    const { files, diagnostics } = generate(program, hibernate);
    for (const { path, content } of files) {
      const isOwn = existsSync(join(program.folder, path));
      write(join(scratch, packageOf(program.folder), path), isOwn ? adapt(content) : content);
    }
    return { name: program.name, diagnostics, checks: [] };
  });

  const { java, javac } = await findJdk();
  const { provider, driver } = await findJars({ provider: hibernate, driver: "h2", classpath: [] }, () => {});
  const classpath = ["-cp", ["classes", ...provider, ...driver, ...(await libraries())].join(delimiter)];
  const options = [...QUICK_JVM.map((flag) => `-J${flag}`), "-proc:none", "-encoding", "UTF-8", "-d", "classes"];
  const compiled = await runTool(javac, [...options, ...classpath, ...filesIn(scratch, ".java")], { cwd: scratch });
  if (compiled.status !== 0) throw new Error(compiled.output);

  const onLine = (line) => {
    const [name, format, expectation, fault] = line.split("\t");
    results.find((result) => packageOf(result.name) === name)?.checks.push({ format, expectation, fault });
  };
  const folders = programs.map(({ folder }) => packageOf(folder));
  const ran = await runTool(java, [...QUICK_JVM, ...classpath, "programs.Runner", ...folders], {
    cwd: scratch,
    onLine,
  });
  if (ran.status !== 0) throw new Error(ran.output);
  return results;
}
