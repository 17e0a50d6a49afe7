/** Finds the jars of a provider and a JDBC driver: on the user's classpath, or else through Maven. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { HibernateVersion, JacksonVersion } from "../model/settings/settings.js";
import { HbmgenError } from "../support/diagnostics.js";
import { packageFile } from "../support/package-files.js";
import { cached } from "./cache.js";
import type { Driver } from "./server.js";
import { runMaven } from "./tools.js";

export type Provider = HibernateVersion | "eclipselink";

export interface Jars {
  /** With its version: `Hibernate 7.4.17.Final`. */
  label: string;
  provider: string[];
  driver: string[];
  /** What generated classes need. */
  libraries: string[];
}

const HIBERNATE_JAR = /^hibernate-core(?:-jakarta)?-((\d+)\..*)\.jar$/;
const DRIVER_JARS: Record<Driver, RegExp> = {
  h2: /^h2(-\d.*)?\.jar$/,
  postgresql: /^postgresql(-\d.*)?\.jar$/,
  mariadb: /^mariadb-java-client.*\.jar$/,
  mysql: /^mysql-connector-j.*\.jar$/,
};

export async function findJars(
  wanted: {
    provider: Provider;
    driver: Driver;
    classpath: string[];
    needsJackson?: boolean;
    needsValidation?: boolean;
    jacksonVersion?: JacksonVersion;
  },
  onFetch: (profile: string) => void,
): Promise<Jars> {
  const ownJars = wanted.classpath.filter((entry) => /\.jar$/i.test(entry));
  const profile = wanted.provider === "eclipselink" ? wanted.provider : `hibernate-${wanted.provider}`;
  const provider = bringsProvider(ownJars, wanted.provider) ? ownJars : await fromMaven(profile, onFetch);
  const ownDriver = ownJars.filter((jar) => DRIVER_JARS[wanted.driver].test(basename(jar)));
  const driver = ownDriver.length > 0 ? ownDriver : await fromMaven(wanted.driver, onFetch);
  const ownJackson = ownJars.filter((jar) => /^jackson-/.test(basename(jar)));
  const bringsJackson = ownJackson.some((jar) =>
    basename(jar).startsWith(`jackson-databind-${wanted.jacksonVersion ?? 2}.`),
  );
  const jackson = wanted.jacksonVersion === 3 ? "jackson-3" : "jackson";
  const libraries = !wanted.needsJackson ? [] : bringsJackson ? ownJackson : await fromMaven(jackson, onFetch);
  const bringsValidation = ownJars.some((jar) => basename(jar).includes("validation-api"));
  const validation = wanted.needsValidation && !bringsValidation ? await fromMaven("validation", onFetch) : [];
  const version = hibernateAmong(provider)?.[1];
  return {
    label: version ? `Hibernate ${version}` : "EclipseLink",
    provider,
    driver,
    libraries: [...libraries, ...validation],
  };
}

/** The user's own Flyway needs the libraries beside it. */
export async function findFlyway(classpath: string[], onFetch: (profile: string) => void): Promise<string[]> {
  const ownJars = classpath.filter((entry) => /\.jar$/i.test(entry));
  return ownJars.some((jar) => basename(jar).startsWith("flyway-core")) ? ownJars : fromMaven("flyway", onFetch);
}

function hibernateAmong(jars: string[]): RegExpExecArray | undefined {
  return jars.map((jar) => HIBERNATE_JAR.exec(basename(jar))).find((match) => match !== null);
}

/** The major version of the Hibernate on a classpath. */
export function hibernateVersionOf(classpath: string[]): number | undefined {
  const major = hibernateAmong(classpath)?.[2];
  return major === undefined ? undefined : Number(major);
}

function bringsProvider(jars: string[], provider: Provider): boolean {
  const [name, , major] = hibernateAmong(jars) ?? [];
  if (name === undefined || provider === "eclipselink") return false;
  if (Number(major) === provider || (Number(major) > 7 && provider >= 7)) return true;
  throw new HbmgenError({
    code: "hibernate-mismatch",
    message: `The mapping is for Hibernate ${provider}, and the classpath has ${name}.`,
    fix: Number(major) >= 5 ? `Add --hibernate ${Math.min(Number(major), 8)}.` : "Take that jar off the classpath.",
  });
}

async function fromMaven(profile: string, onFetch: (profile: string) => void): Promise<string[]> {
  const pom = readFileSync(packageFile("verifier", "pom.xml"), "utf8");
  const folder = await cached(profile, [pom], async (draft) => {
    onFetch(profile);
    // Maven writes beside the pom, and hbmgen's own folder may be read-only.
    writeFileSync(join(draft, "pom.xml"), pom);
    const { status, output } = await runMaven(
      ["-P", profile, "dependency:copy-dependencies", "-DoutputDirectory=."],
      draft,
    );
    if (status === 0) return;
    const cause = /\[ERROR\] (.+)/.exec(output)?.[1] ?? output.trim();
    const way = "name Hibernate's jars and the JDBC driver with --classpath.";
    throw new HbmgenError({
      code: "no-jars",
      message: `The jars of ${profile} cannot be fetched: ${status === undefined ? "mvn was not found." : cause}`,
      fix: status === undefined ? `Install Maven, or ${way}` : `Check Maven's network settings, or ${way}`,
    });
  });
  return readdirSync(folder)
    .filter((name) => name.endsWith(".jar"))
    .sort()
    .map((name) => join(folder, name));
}
