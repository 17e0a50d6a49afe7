/** Has Hibernate create the tables of many models, in one JVM. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { render } from "../../src/index.js";
import { findJars } from "../../src/verify/jars.js";
import { findJdk, runTool } from "../../src/verify/tools.js";
import { DATABASES } from "../support/databases.js";
import { root } from "../support/project.js";

const URLS = {
  h2: "jdbc:h2:mem:catalogs",
  ...Object.fromEntries(DATABASES.map(({ name, server }) => [name.toLowerCase(), server.url])),
};

export const isRunning = (database) => URLS[database] !== undefined;

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** A model has a `mapping`, its `formats`, and the `sources` of the Java classes that are not generated. */
export async function createCatalogs(models, databases, folder, libraries = []) {
  for (const [index, { mapping, formats, sources }] of models.entries()) {
    const put = (path, content) => write(join(folder, String(index), path), content);
    for (const [path, content] of Object.entries(sources)) put(`src/${path}`, content);
    for (const format of mapping.classes.some(({ generated }) => generated) ? [...formats, "java"] : formats) {
      const { files, diagnostics } = render(mapping, { format, layout: "folder" });
      if (files.length === 0) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
      for (const { path, content } of files) {
        if (path.endsWith(".java")) put(`src/${path}`, content);
        else if (path.endsWith(".xml")) put(`mappings/${format}/${path}`, content);
      }
    }
  }
  const jars = new Set();
  for (const driver of ["h2", ...databases.filter(isRunning)]) {
    const wanted = { provider: models[0].mapping.hibernate, driver, classpath: [], needsJackson: true };
    const found = await findJars(wanted, () => {});
    for (const jar of [...found.provider, ...found.driver, ...found.libraries]) jars.add(jar);
  }
  const { status, output } = await runTool(
    (await findJdk()).java,
    [
      ...["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:ReservedCodeCacheSize=240m"],
      ...["-Dorg.jboss.logging.provider=jdk", "-cp", [...new Set([...jars, ...libraries])].join(delimiter)],
      ...[join(root, "test/schema/Catalogs.java"), folder],
      ...databases.map((name) => (isRunning(name) ? `${name}=${URLS[name]}` : name)),
    ],
    { password: process.env.HBMGEN_TEST_PASSWORD },
  );
  if (status !== 0) throw new Error(output);
}

/** The facts that Catalogs.java found, each as its fields. */
export function catalogOf(folder, index, format, database) {
  const text = readFileSync(join(folder, String(index), `${format}.${database}.txt`), "utf8");
  return text.split(/\r?\n/).map((line) => line.split("\t"));
}
