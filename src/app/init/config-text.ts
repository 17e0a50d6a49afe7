/** The first config of a project, with a comment for each setting. */
import type { Database, HibernateVersion, JacksonVersion } from "../../model/settings/settings.js";

export interface FirstConfig {
  inputs: string[];
  /** Undefined where every type is a Java class already. */
  package: string | undefined;
  database: Database;
  hibernate: HibernateVersion;
  jacksonVersion: JacksonVersion | undefined;
  usesLiquibase: boolean;
  /** Maven and Gradle find what is written into src/main with no change to the build. */
  hasBuild: boolean;
}

export function migrationsFolderOf({ hasBuild, usesLiquibase }: FirstConfig): string {
  return `${hasBuild ? "src/main/resources/" : ""}db/${usesLiquibase ? "changelog" : "migration"}`;
}

/** On one line, with a space after each colon and comma. */
function inline(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/\[\n */g, "[")
    .replace(/\n *]/g, "]")
    .replace(/\n */g, " ");
}

export function configText(config: FirstConfig): string {
  const { inputs, database, hibernate, jacksonVersion } = config;
  const classes = config.package === undefined ? [] : ["java"];
  const outputs = config.hasBuild
    ? [
        { format: [...classes, "converters"], outDir: "src/main/java" },
        { format: "orm", output: "src/main/resources/META-INF/orm.xml" },
      ]
    : [{ format: ["orm", ...classes], outDir: "generated" }];
  const migrations = {
    dir: migrationsFolderOf(config),
    format: "orm",
    ...(config.usesLiquibase && { tool: "liquibase" }),
  };
  const settings: [comment: string, key: string, value: string | undefined][] = [
    ["The model: files, folders and globs.", "inputs", inline(inputs)],
    ["The database enforces what the types say.", "preset", inline("relational")],
    ["Where generated classes go.", "package", config.package && inline(config.package)],
    ["The tables are made for this one.", "database", inline(database)],
    ["Spring Boot 3 has Hibernate 6, and Spring Boot 4 has 7.", "hibernate", inline(hibernate)],
    ["Spring Boot 4 has Jackson 3.", "jacksonVersion", jacksonVersion && inline(jacksonVersion)],
    [
      "What `hbmgen` writes. Check it in, and the build needs no Node.",
      "outputs",
      `[\n${outputs.map((output) => `    ${inline(output)}`).join(",\n")}\n  ]`,
    ],
    ["Where `hbmgen migrate` writes its scripts and its snapshot.", "migrations", inline(migrations)],
  ];
  const lines = settings.flatMap(([comment, key, value]) => (value ? [`  // ${comment}\n  "${key}": ${value}`] : []));
  return `{\n  "$schema": "./node_modules/hbmgen/schemas/config.schema.json",\n${lines.join(",\n")}\n}\n`;
}
