// The inputs: one connected model as TypeScript, Java sources, class files, schemas and hbm.xml, and a real API.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SIMPLE = [
  ["name", "string", "String"],
  ["code", "string", "String"],
  ["note", "string", "String"],
  ["quantity", "number", "int"],
  ["weight", "number", "double"],
  ["price", "number", "java.math.BigDecimal"],
  ["active", "boolean", "boolean"],
  ["opened", "Date", "java.time.Instant"],
  ["closed", "Date", "java.time.LocalDate"],
  ["serial", "bigint", "long"],
];
const ADDRESS = ["street", "city", "zip"].map((name) => [name, "string", "String"]);

// Each entity refers to the next, so the imports and references form one chain as long as the model.
function entity(index, count) {
  const [next, other] = [1, 7].map((step) => `Entity${(index + step) % count}`);
  const members = [
    ["id", "number", "Long"],
    ...SIMPLE,
    ["address", "Address", "Address"],
    ["next", next, next],
    ["related", `Set<${other}>`, `java.util.Set<${other}>`],
    ["tags", "string[]", "java.util.List<String>"],
  ];
  return { name: `Entity${index}`, imports: ["Address", next, other], members };
}

function typescript({ name, imports, members }) {
  const head = imports.map((each) => `import type { ${each} } from "./${each}";\n`).join("");
  return `${head}\nexport class ${name} {\n${members.map(([member, type]) => `  ${member}!: ${type};\n`).join("")}}\n`;
}

function java({ name, members }) {
  const fields = members.map(([member, , type]) => `  private ${type} ${member};\n`);
  const accessors = members.map(([member, , type]) => {
    const suffix = member[0].toUpperCase() + member.slice(1);
    return `\n  public ${type} get${suffix}() {\n    return ${member};\n  }\n\n  public void set${suffix}(${type} value) {\n    this.${member} = value;\n  }\n`;
  });
  return `package bench;\n\npublic class ${name} {\n${fields.join("")}${accessors.join("")}}\n`;
}

/** The classes with an hbm.xml each, as hbmgen writes them. */
export function writeMappings(folder, count, hbmgen) {
  writeModel(folder, count, hbmgen);
  execFileSync(process.execPath, [hbmgen, "classes", "-d", "mappings", "--quiet"], { cwd: folder });
}

export const GITHUB_API = "package/generated/api.github.com.json";

export function fetchGithubApi(folder) {
  mkdirSync(folder, { recursive: true });
  const options = { cwd: folder, encoding: "utf8" };
  const archive = execFileSync("npm", ["pack", "--silent", "@octokit/openapi@24.0.0"], options).trim();
  execFileSync("tar", ["-xzf", archive, GITHUB_API], options);
}

export function writeModel(folder, count, hbmgen) {
  const types = [
    { name: "Address", imports: [], members: ADDRESS },
    ...Array.from({ length: count }, (_, index) => entity(index, count)),
  ];
  for (const each of ["ts", "java"]) mkdirSync(join(folder, each), { recursive: true });
  for (const type of types) {
    writeFileSync(join(folder, "ts", `${type.name}.ts`), typescript(type));
    writeFileSync(join(folder, "java", `${type.name}.java`), java(type));
  }
  writeFileSync(join(folder, "sources.txt"), types.map(({ name }) => `java/${name}.java\n`).join(""));
  execFileSync("javac", ["-J-Xss64m", "-d", "classes", "@sources.txt"], { cwd: folder });
  execFileSync(process.execPath, [hbmgen, "schema", "classes", "-d", "schemas", "--quiet"], { cwd: folder });
}
