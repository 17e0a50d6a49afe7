import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { globSync } from "glob";
import { isPackageName, packageSegment } from "../../../build/naming/java-names.js";
import { DEFAULT_HIBERNATE } from "../../../model/capabilities/hibernate.js";
import {
  DATABASES,
  type Database,
  type HibernateVersion,
  type JacksonVersion,
} from "../../../model/settings/settings.js";
import { CONFIG_NAME } from "../../../read/inputs.js";
import { HbmgenError } from "../../../support/diagnostics.js";
import { describeFileError } from "../../../support/file-errors.js";
import { statOf } from "../../../support/paths.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import { UsageError } from "../../../support/usage-error.js";
import { buildFactsOf } from "../../init/build-files.js";
import { configText, type FirstConfig, migrationsFolderOf } from "../../init/config-text.js";
import { sourceFactsOf } from "../../init/sources.js";

const KEEP_NAMES =
  "spring.jpa.hibernate.naming.physical-strategy=org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl";

interface InitFlags {
  package?: string;
  database?: Database;
  hibernate?: HibernateVersion;
  jacksonVersion?: JacksonVersion;
  yes?: boolean;
}

interface Question<T> {
  text: string;
  /** How to answer it on the command line. */
  flag: string;
  given: string | undefined;
  found: string | undefined;
  /** Undefined for an answer that will not do. */
  parse: (answer: string) => T | undefined;
  refusal: string;
}

/** Gives the next line that a person types, and undefined at the end of the input. */
type Prompt = (text: string) => Promise<string | undefined>;

export async function run(args: string[], flags: InitFlags, terminal: Terminal): Promise<number> {
  const folder = process.cwd();
  const file = join(folder, CONFIG_NAME);
  if (statOf(file)) throw cannotWrite(file, "It is there already, and init overwrites nothing.");
  const isPerson = process.stdin.isTTY === true && process.stderr.isTTY === true && !flags.yes;
  const reader = isPerson ? createInterface({ input: process.stdin, output: process.stderr }) : undefined;
  const lines = reader?.[Symbol.asyncIterator]();
  const prompt: Prompt = async (text) => {
    reader?.setPrompt(text);
    reader?.prompt();
    return (await lines?.next())?.value;
  };
  const { config, isMapped, isSpring } = await decide(folder, args, flags, reader && prompt, terminal).finally(() =>
    reader?.close(),
  );
  try {
    writeFileSync(file, configText(config), { flag: "wx" });
  } catch (error) {
    throw cannotWrite(file, `It cannot be written: ${describeFileError(error)}.`);
  }
  const hasScripts = globSync("**/*.{sql,xml,yaml,yml}", { cwd: join(folder, migrationsFolderOf(config)) }).length > 0;
  const steps = [
    ["hbmgen", `write ${config.package === undefined ? "" : "the classes and "}orm.xml`],
    ["hbmgen review", "see the tables, and answer the open questions"],
    ["hbmgen verify -f orm", "save and reload every entity on Hibernate"],
    isMapped || hasScripts
      ? ["hbmgen migrate --baseline", "record the database that you have"]
      : ["hbmgen migrate", `write the first script into ${migrationsFolderOf(config)}`],
  ];
  terminal.say(
    `Wrote ${CONFIG_NAME} for ${config.inputs.join(", ")}, Hibernate ${config.hibernate} and ${config.database}. Next:`,
  );
  for (const [command = "", purpose] of steps) terminal.say(`  npx ${command.padEnd(26)} ${purpose}`);
  if (isSpring && !isMapped)
    terminal.say(`Add this to application.properties, or Spring respells the names in orm.xml:\n  ${KEEP_NAMES}`);
  return 0;
}

function cannotWrite(file: string, message: string): HbmgenError {
  return new HbmgenError({ code: "not-generated", file, message, fix: "Edit it, or move it away and run init again." });
}

async function decide(
  folder: string,
  args: string[],
  flags: InitFlags,
  prompt: Prompt | undefined,
  terminal: Terminal,
): Promise<{ config: FirstConfig; isMapped: boolean; isSpring: boolean }> {
  const build = buildFactsOf(folder);
  const sources = sourceFactsOf(folder);
  const ask = <T>(question: Question<T>): Promise<T> => answerTo(question, prompt, terminal);
  const filesOf = (input: string): string[] =>
    statOf(join(folder, input))?.isFile()
      ? [input]
      : globSync([input, `${input}/**`], { cwd: folder, nodir: true, ignore: "**/node_modules/**" });
  const known = [args, sources.inputs].find((each) => each.length > 0) ?? [];
  const inputs = await ask({
    text: "Where is the model?",
    flag: "hbmgen init src/model",
    given: args.join(", ") || undefined,
    found: sources.inputs.join(", ") || undefined,
    parse(answer) {
      const paths = answer === known.join(", ") ? known : answer.split(/,\s+/);
      return paths.every((path) => path.startsWith("!") || filesOf(path).length > 0) ? paths : undefined;
    },
    refusal: "matches no file",
  });
  const needsClasses = inputs.flatMap(filesOf).some((path) => /\.([cm]?tsx?|ya?ml|json)$/.test(path));
  const home = sources.applicationPackage ?? build?.group?.split(".").map(packageSegment).join(".");
  const javaPackage =
    needsClasses || flags.package !== undefined
      ? await ask({
          text: "Which Java package do its classes get?",
          flag: "--package com.acme.model",
          given: flags.package,
          found: home ? `${home}.model` : "model",
          parse: (answer) => (answer && isPackageName(answer) ? answer : undefined),
          refusal: "is no package name",
        })
      : undefined;
  const database = await ask({
    text: "Which database?",
    flag: "--database postgresql",
    given: flags.database,
    found: build?.database,
    parse: (answer) => DATABASES.find((name) => name === answer.toLowerCase()),
    refusal: `is none of ${DATABASES.join(", ")}`,
  });
  const config = {
    inputs,
    package: javaPackage,
    database,
    hibernate: flags.hibernate ?? build?.hibernate ?? DEFAULT_HIBERNATE,
    jacksonVersion: flags.jacksonVersion ?? build?.jacksonVersion,
    usesLiquibase: build?.usesLiquibase ?? false,
    hasBuild: build !== undefined,
  };
  return { config, isMapped: sources.isMapped && !needsClasses, isSpring: sources.applicationPackage !== undefined };
}

/** A flag settles it. A person is offered what was found, and a pipe gets that. */
async function answerTo<T>(question: Question<T>, prompt: Prompt | undefined, terminal: Terminal): Promise<T> {
  const { text, flag, given, found, parse, refusal } = question;
  const isAsked = prompt !== undefined && given === undefined;
  for (;;) {
    const typed = isAsked ? await prompt(`${text} ${found ? `[${found}] ` : ""}`) : given;
    if (isAsked && typed === undefined) throw new UsageError("init was broken off, and wrote nothing.");
    const answer = typed?.trim() || found;
    const value = answer === undefined ? undefined : parse(answer);
    if (value !== undefined) return value;
    const problem = answer === undefined ? `The project does not tell: ${text}` : `"${answer}" ${refusal}.`;
    if (!isAsked) throw new UsageError(`${problem} Say it as in: ${flag}`);
    if (answer !== undefined) terminal.complain(problem);
  }
}
