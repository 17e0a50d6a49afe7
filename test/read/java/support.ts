import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { delimiter, join } from "node:path";
import { globSync } from "glob";
import { readJava } from "../../../src/read/java/index.js";
import { root, scratch } from "../../support/project.js";

export const fixtures = join(root, "test/fixtures/java");

export function filesIn(folder, extension) {
  return globSync(`**/*.${extension}`, { cwd: folder, absolute: true });
}

/** Reads files of any Java kind. `schemas` and `property` look up the result by id. */
export async function read(files, context = {}) {
  const ending = (pattern) => files.filter((file) => pattern.test(file));
  const inputs = { sources: ending(/\.java$/), classFiles: ending(/\.class$/), jars: ending(/\.(jar|war|jmod)$/) };
  return indexed(await readJava(inputs, { classpath: [], ...context }));
}

export function indexed(result) {
  // Through JSON, as the schemas are stored.
  const schemas = JSON.parse(
    JSON.stringify(Object.fromEntries(result.types.map(({ schema }) => [schema["x-type"].id, schema]))),
  );
  return {
    ...result,
    schemas,
    ids: Object.keys(schemas),
    codes: result.diagnostics.map(({ code }) => code),
    facts: (id) => schemas[id]["x-type"],
    property: (id, name) => schemas[id].properties[name],
  };
}

export function readSources(t, sources, context = {}) {
  return read(filesIn(scratch(t, sources), "java"), context);
}

/** The jars of a folder's pom.xml whose names match. Maven is asked once for each version of that file. */
export function libraries(pattern, folder = join(root, "test/read/java/compilers")) {
  const version = createHash("sha256")
    .update(readFileSync(join(folder, "pom.xml")))
    .digest("hex")
    .slice(0, 12);
  const list = join(folder, "target", `${version}.txt`);
  const listed = () => readFileSync(list, "utf8").trim().split(delimiter);
  if (!existsSync(list) || !listed().every((jar) => existsSync(jar))) {
    mkdirSync(join(folder, "target"), { recursive: true });
    const own = `${list}.${process.pid}`;
    execFileSync("mvn", ["-q", "-B", "dependency:build-classpath", `-Dmdep.outputFile=${own}`], {
      cwd: folder,
      stdio: "pipe",
      encoding: "utf8",
    });
    renameSync(own, list);
  }
  return listed().filter((jar) => pattern.test(jar));
}

/** Compiles a folder of sources into a new folder. */
export function compile(t, folder, { classpath = [], javac = "javac" } = {}) {
  const classes = scratch(t);
  const options = ["-J-XX:TieredStopAtLevel=1", "-nowarn", "-encoding", "UTF-8", "-d", classes];
  const path = [classes, ...classpath].join(delimiter);
  execFileSync(javac, [...options, "-cp", path, ...filesIn(folder, "java")], { stdio: "pipe", encoding: "utf8" });
  return classes;
}

/** The homes of the installed JDKs, by their major version. */
export function jdks() {
  const installed = existsSync("/usr/lib/jvm")
    ? readdirSync("/usr/lib/jvm").map((name) => join("/usr/lib/jvm", name))
    : [];
  const homes = [...installed, process.env.JAVA_HOME ?? ""].filter((home) => existsSync(join(home, "bin/javac")));
  const versionOf = (home) => Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(join(home, "release"), "utf8"))?.[1]);
  return new Map(homes.filter((home) => existsSync(join(home, "release"))).map((home) => [versionOf(home), home]));
}
