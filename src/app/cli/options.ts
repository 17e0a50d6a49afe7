import { InvalidArgumentError, Option } from "commander";
import { TARGET_FORMATS, type TargetFormat } from "../../model/capabilities/formats.js";
import { MIGRATION_FORMATS, MIGRATION_TOOLS } from "../../model/settings/migrations.js";
import { DATABASE_MAKERS, DATABASES, PRESET_NAMES } from "../../model/settings/settings.js";
import { didYouMean } from "../../support/nearest.js";

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, nonEmpty(value)];
}

/** `--uid a,b --uid c` gives all three. */
function listed(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(",").map((item) => nonEmpty(item.trim()))];
}

// An unset shell variable must not turn `-d "$OUT"` into the working folder.
function nonEmpty(value: string): string {
  if (value === "") throw new InvalidArgumentError("It must not be empty.");
  return value;
}

function wholeNumber(value: string): number {
  if (!/^\d{1,9}$/.test(value)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(value);
}

function port(value: string): number {
  if (wholeNumber(value) > 65535) throw new InvalidArgumentError("It must be at most 65535.");
  return Number(value);
}

function oneOf<T extends string | number>(...choices: T[]): (value: string) => T {
  return (value) => {
    const choice = choices.find((candidate) => String(candidate) === value);
    if (choice !== undefined) return choice;
    const hint = typeof choices[0] === "string" ? didYouMean(value, choices.map(String)) : "";
    throw new InvalidArgumentError(`It takes ${choices.join(", ")}.${hint}`);
  };
}

function option<T>(flags: string, description: string, parse?: (value: string, earlier: T) => T): Option {
  const made = new Option(flags, description);
  return parse ? made.argParser(parse) : made;
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((each) => each.helpGroup(heading));
}

export const config: Option = option("--config <file>", "settings (default: hbmgen.config.json, if present)", nonEmpty);
export const templates: Option = option("--templates <dir>", "your own partials and formats", nonEmpty);
export const force: Option = option("--force", "replace files that hbmgen did not write");
const quiet: Option = option("-q, --quiet", "show only what makes the run fail");
const outDir: Option = option("-d, --out-dir <dir>", "write files into a folder", nonEmpty);
const check: Option = option("--check", "write nothing; show a diff and exit 1 if files are out of date");
const watch: Option = option("-w, --watch", "run again whenever a file changes").conflicts("check");

export const reading: Option[] = [
  config,
  option("--classpath <path>", "folders and jars with superclasses and property types", repeated),
];

export const reporting: Option[] = [
  option("--strict", "fail on warnings"),
  quiet,
  option("--verbose", "show every warning, however often it repeats").conflicts("quiet"),
];

export const model: Option[] = group("Model (flags beat the config; lists take commas or repeats):", [
  option("--type <names>", "only these types", listed),
  option("--preset <name>", `${PRESET_NAMES.join(", ")}; the first is the default`, oneOf(...PRESET_NAMES)),
  option("--uid <names>", "names of id properties, best first", listed),
  option("--abstract <names>", "types that only pass their members on to subclasses", listed),
  option("--depth <n>", "how often a component may occur inside itself", wholeNumber),
  option("--package <name>", "Java package of TypeScript and schema types"),
  option("--hibernate <version>", "5, 6, 7 (default) or 8", oneOf(5, 6, 7, 8)),
  option(
    "--from-hibernate <version>",
    "the one that made the database of hbm.xml inputs: 3 to 8",
    oneOf(...DATABASE_MAKERS),
  ),
  option("--database <name>", `fit only this one: ${DATABASES.join(", ")}`, oneOf(...DATABASES)),
  option("--new-classes", "beside hbm.xml inputs, also map the classes that have none"),
  option("--jpa", "put JPA's annotations on generated classes"),
  option("--jackson", "put Jackson's annotations on generated classes"),
  option("--jackson-version <version>", "2 (default), or 3 as in Spring Boot 4", oneOf(2, 3)),
  option("--hints", "use hints even if the config switches them off").hideHelp(),
  option("--no-hints", "ignore annotations, JSDoc tags and schema constraints"),
]);

export const generate: Option[] = [
  option("-f, --format <name>", "hbm (default), hbm2, orm, mapping, java, sql or mermaid; repeatable", listed),
  option("-o, --output <file>", "write one file", nonEmpty).conflicts("outDir"),
  outDir,
  check,
  watch,
  force,
  templates,
];

export const schema: Option[] = [outDir, check, watch, force];

const targetFormat: Option = option(
  "-f, --format <name>",
  "show what hbm (default), hbm2, orm or mapping makes of it; repeatable",
  (value, earlier: TargetFormat[] = []) => [...earlier, ...listed(value).map(oneOf(...TARGET_FORMATS))],
);

export const explain: Option[] = [targetFormat, option("--json", "print the decisions as JSON")];

export const annotate: Option[] = [option("--write", "change the files, in place of printing a diff"), templates];

export const context: Option[] = [targetFormat];

export const eject: Option[] = [option("--force", "replace templates that are already there"), quiet];

export const verify: Option[] = [
  option("-f, --format <name>", "hbm (default), orm, mapping or annotations; repeatable", listed),
  option("--mapping <file>", "verify this edited mapping instead; repeatable", repeated),
  option("--documents [files...]", "store these JSON documents instead; the model's examples by default"),
  option("--class <name>", "the type of the documents that name none", nonEmpty),
  option("--migrations <dir>", "apply these Flyway scripts instead, and compare the schema", nonEmpty).conflicts([
    "documents",
    "class",
  ]),
  option("--jdbc-url <url>", "a database to use instead of H2 in memory", nonEmpty),
  option("--jdbc-user <name>", "its user; the password comes from HBMGEN_DB_PASSWORD", nonEmpty),
  option("--ddl <file>", "write the schema's SQL", nonEmpty),
  templates,
];

export const migrate: Option[] = [
  option(
    "-f, --format <name>",
    "the application's mapping: orm (default), hbm or mapping",
    oneOf(...MIGRATION_FORMATS),
  ),
  option("-d, --out-dir <dir>", "the folder of the scripts and their snapshot", nonEmpty),
  option("--name <words>", "what to call the script", nonEmpty),
  option("--rename <old=new>", "keep the data of a type, member or enum value; repeatable", repeated),
  option("--fill <member=value>", "give this value to the rows that have none; repeatable", repeated),
  option("--drop <path>", "lose the data of a type, member or enum value; repeatable", repeated),
  option("--dry-run", "print the script, and write nothing"),
  option("--check", "write nothing; exit 1 if a script is owed").conflicts("dryRun"),
  option("--baseline", "record a database that exists; no script").conflicts([
    "check",
    "name",
    "rename",
    "fill",
    "drop",
  ]),
  option("--force", "with --baseline: replace the snapshot"),
  option("--tool <name>", "flyway (default) or liquibase", oneOf(...MIGRATION_TOOLS)),
];

export const review: Option[] = [
  targetFormat,
  option("--port <n>", "the port on this machine (default: any free one)", port),
  option("--open", "open the page in your browser"),
  templates,
];
