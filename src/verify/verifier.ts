/** Builds the Java part, and runs a job on it. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { HbmgenError } from "../support/diagnostics.js";
import { packageFile } from "../support/package-files.js";
import { cached } from "./cache.js";
import type { Jars } from "./jars.js";
import type { Job, Outcome } from "./job.js";
import { type Server, withoutPassword } from "./server.js";
import { firstWordsOf, type Jdk, runTool } from "./tools.js";

export interface Launch {
  jdk: Jdk;
  jars: Jars;
  /** A scratch folder. */
  folder: string;
  server?: Server;
  onOutcome: (done: number) => void;
}

const SOURCES = packageFile("verifier", "src", "hbmgen", "verifier");
const PREFIX = "outcome ";
/** On Windows. */
const MAX_VARIABLE_LENGTH = 32_000;
const JVM_OPTIONS = [
  // A run is too short to repay the optimising compiler.
  "-XX:TieredStopAtLevel=1",
  // That option shrinks the code cache, which a run of many models fills.
  "-XX:ReservedCodeCacheSize=240m",
  "-Xss16m",
  "-Duser.timezone=UTC",
  "-Djava.awt.headless=true",
  "-Dorg.jboss.logging.provider=jdk",
  "-Dmariadb.logging.disable=true",
  // Lets an older Hibernate make proxies on a newer JDK.
  "-Dnet.bytebuddy.experimental=true",
  "--add-opens=java.base/java.lang=ALL-UNNAMED",
];

/** One outcome for each run of the job, in order. */
export async function runVerifier(job: Job, launch: Launch): Promise<Outcome[]> {
  const { jdk, jars, folder, server } = launch;
  const classpath = [await compiled(job.provider, launch), ...jars.provider, ...jars.driver, ...jars.libraries].join(
    delimiter,
  );
  const jobFile = join(folder, "job.json");
  writeFileSync(jobFile, JSON.stringify(job));
  // `java` reads an argument file in the platform's charset, so only a classpath that is too long for a variable goes there.
  const isShort = classpath.length < MAX_VARIABLE_LENGTH;
  const args = [
    ...JVM_OPTIONS,
    ...collector(),
    ...(isShort ? [] : [argumentFile(folder, ["-cp", classpath])]),
    "hbmgen.verifier.Main",
    jobFile,
  ];
  const outcomes: Outcome[] = [];
  // The JVM says on standard output why it cannot start.
  const others: string[] = [];
  const { status, output } = await runTool(jdk.java, args, {
    password: server?.password,
    classpath: isShort ? classpath : undefined,
    onLine(line) {
      if (line.startsWith(PREFIX)) launch.onOutcome(outcomes.push(JSON.parse(line.slice(PREFIX.length))));
      else others.push(line);
    },
  });
  if (outcomes.length === job.models.flatMap(({ runs }) => runs).length) return outcomes;
  const lastWords = firstWordsOf(withoutPassword([...others, output].join("\n"), server));
  throw new HbmgenError({
    code: "verify-stopped",
    message:
      `The JVM ${status === undefined ? "did not start" : `stopped early with status ${status}`}. ${lastWords}`.trim(),
    fix: "Check that `java` runs, and that no class of the model ends the process.",
  });
}

/** The cheapest one, unless the environment names its own: the JVM refuses to start with two. */
function collector(): string[] {
  const { JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, _JAVA_OPTIONS } = process.env;
  return /Use\w+GC|@/.test([JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, _JAVA_OPTIONS].join(" ")) ? [] : ["-XX:+UseSerialGC"];
}

function compiled(provider: Job["provider"], { jdk, jars, folder }: Launch): Promise<string> {
  const other = provider === "Hibernate" ? "EclipseLink" : "Hibernate";
  const skipped = /^Hibernate 5\.[01]\./.test(jars.label) ? [other, "HibernateSession"] : [other];
  const files = readdirSync(SOURCES, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".java") && !skipped.some((start) => basename(name).startsWith(start)))
    .sort()
    .map((name) => join(SOURCES, name));
  const inputs = [String(jdk.release), jars.label, ...files.map((file) => readFileSync(file, "utf8"))];
  return cached("verifier", inputs, async (draft) => {
    const options = ["-proc:none", "-encoding", "UTF-8", "-d", draft, "-cp", jars.provider.join(delimiter)];
    const { status, output } = await runTool(jdk.javac, [
      "-J-XX:TieredStopAtLevel=1",
      // The charset of the argument file.
      "-J-Dfile.encoding=UTF-8",
      argumentFile(folder, [...options, ...files]),
    ]);
    if (status === 0) return;
    throw new HbmgenError({
      code: "no-jars",
      message: `The verifier does not compile against ${jars.label}: ${/error: (.*)/.exec(output)?.[1] ?? output}.`,
      fix: "Put all of Hibernate's dependencies on the classpath, or leave hibernate-core off it.",
    });
  });
}

/** An application's classpath can be longer than a command line may be. */
function argumentFile(folder: string, args: string[]): string {
  const file = join(folder, "arguments");
  writeFileSync(file, args.map((argument) => JSON.stringify(argument)).join("\n"));
  return `@${file}`;
}
