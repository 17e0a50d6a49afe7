/** What a project's Maven or Gradle files say about it. They are searched as text, and never run. */
import { join } from "node:path";
import type { Database, HibernateVersion, JacksonVersion } from "../../model/settings/settings.js";
import { readText } from "../../read/text.js";
import { statOf } from "../../support/paths.js";

export interface BuildFacts {
  /** The first that was found. */
  file: string;
  group?: string;
  hibernate?: HibernateVersion;
  jacksonVersion?: JacksonVersion;
  database?: Database;
  usesLiquibase: boolean;
}

const BUILD_FILES = ["pom.xml", "build.gradle.kts", "build.gradle"];
const VERSION_CATALOG = "gradle/libs.versions.toml";

/** H2 comes last, since it often serves only the tests. */
const DRIVERS: readonly [Database, RegExp][] = [
  ["postgresql", /org\.postgresql\b/],
  ["mariadb", /mariadb-java-client/],
  ["mysql", /mysql-connector-j/],
  ["oracle", /\bojdbc/],
  ["sqlserver", /mssql-jdbc/],
  ["h2", /com\.h2database/],
];

const HIBERNATE_OF_BOOT: Readonly<Record<string, HibernateVersion>> = { 2: 5, 3: 6, 4: 7 };

const BOOT_VERSION = [
  /spring-boot-(?:starter-parent|dependencies)(?:<\/artifactId>\s*<version>|:)(\d)\./,
  /org\.springframework\.boot["']\)?\s*,?\s*version\s*=?\s*["'](\d)\./,
  /spring[-.]?boot[-.]?(?:version)?(?:>|\s*=\s*["'])(\d)\./i,
];
const HIBERNATE_VERSION = [
  /hibernate-core(?:-jakarta)?(?:<\/artifactId>\s*<version>|:|["']\s*,\s*version\s*=\s*["'])(\d)\./,
  /\bhibernate[-.]?(?:version)?(?:>|\s*=\s*["'])(\d)\./i,
];

function firstMatch(text: string, patterns: readonly RegExp[]): string | undefined {
  return patterns.map((pattern) => pattern.exec(text)?.[1]).find((found) => found !== undefined);
}

/** Undefined where the folder has neither. */
export function buildFactsOf(folder: string): BuildFacts | undefined {
  const exists = (name: string): boolean => statOf(join(folder, name))?.isFile() === true;
  const file = BUILD_FILES.find(exists);
  if (!file) return undefined;
  const text = [file, VERSION_CATALOG]
    .filter(exists)
    .map((name) => readText(join(folder, name)).replace(/<!--[\s\S]*?-->|^\s*(\/\/|#).*/gm, ""))
    .join("\n");
  const boot = firstMatch(text, BOOT_VERSION);
  const stated = Number(firstMatch(text, HIBERNATE_VERSION));
  const own = text.replace(/<(parent|dependencies|dependencyManagement|build)>[\s\S]*?<\/\1>/g, "");
  const hasJackson3 = Number(boot) >= 4 || text.includes("tools.jackson");
  return {
    file,
    group: firstMatch(own, [/<groupId>([\w.-]+)<\/groupId>/, /^\s*group\s*=?\s*["']([\w.-]+)["']/m]),
    hibernate: ([5, 6, 7, 8] as const).find((version) => version === stated) ?? HIBERNATE_OF_BOOT[boot ?? ""],
    jacksonVersion: hasJackson3 ? 3 : undefined,
    database: DRIVERS.find(([, driver]) => driver.test(text))?.[0],
    usesLiquibase: /liquibase/i.test(text),
  };
}
