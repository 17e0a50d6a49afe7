import { didYouMean } from "../../support/nearest.js";
import { UsageError } from "../../support/usage-error.js";
import type { MapGenerator, MapGeneratorOptions } from "./map-generator.js";

export const HELP = `Usage: class2hbm [switches and classes]

Writes a Hibernate mapping for compiled classes, as Hibernate 2's tool did.
Give each class by its fully qualified name.

Switches that affect the classes named after them:
  --setUID=NAME        make NAME the only name that a UID may have
  --addUID=NAME        try NAME before the others (uid UID id ID key KEY pk PK)
  --abstract=CLASS     never make CLASS a root; its subclasses get its properties
  --depth=N            how often a component may occur inside itself (default 1)
  --select=MODE        accepted and ignored, as in Hibernate 2.1

Switches for the whole run:
  -cp, --classpath PATH  folders and jars (default: CLASSPATH, else this folder)
  --output=FILE        write the XML to FILE as well as to standard output
  --quiet              with --output, write only the file; show no warnings
  --interact           ask for a class name, uid=NAME or done
  --format=FORMAT      hbm2 (default), hbm for today's DTD, or orm
  --hibernate=VERSION  5, 6, 7 (default) or 8, for hbm and orm
  --preset=PRESET      classic (default), modern or modern-1
  -h, --help           show this text
  -V, --version        show the version

Examples:
  class2hbm -cp target/classes com.acme.Order com.acme.Customer
  class2hbm -cp app.jar --abstract=zoo.Mammal zoo.Human zoo.Kangaroo
  class2hbm --addUID=badge zoo.Keeper --format=hbm --output=zoo.hbm.xml --quiet
`;

const FLAGS = ["--quiet", "--interact", "--help", "--version"] as const;
const VALUED = "--setUID --addUID --abstract --depth --select --classpath --output --format --hibernate --preset".split(
  " ",
);
const ALIASES = new Map<string, string>([
  ["-cp", "--classpath"],
  ["-classpath", "--classpath"],
  ["--class-path", "--classpath"],
  ["-h", "--help"],
  ["-V", "--version"],
]);

export interface Invocation {
  /** The classes and the switches among them, in their order. */
  steps: ((generator: MapGenerator) => void)[];
  hasClasses: boolean;
  flags: Set<(typeof FLAGS)[number]>;
  options: MapGeneratorOptions;
  output?: string;
  select?: string;
}

/** Written by hand because position matters here, and `-cp` is no option that an argument library would take. */
export function parseArguments(args: string[]): Invocation {
  const invocation: Invocation = { steps: [], hasClasses: false, flags: new Set(), options: {} };
  const words = args.values();
  for (const word of words) {
    if (!word.startsWith("-")) {
      invocation.steps.push((generator) => generator.addClass(word));
      invocation.hasClasses = true;
      continue;
    }
    const [spelt = word, attached] = word.split(/=(.*)/s);
    const name = ALIASES.get(spelt) ?? spelt;
    const flag = FLAGS.find((known) => known === name);
    if (flag && attached !== undefined) throw new UsageError(`${spelt} takes no value.`);
    if (flag) invocation.flags.add(flag);
    else if (VALUED.includes(name)) applySwitch(invocation, name, takeValue(spelt, attached, words));
    else throw new UsageError(`There is no switch ${spelt}.${didYouMean(spelt, [...VALUED, ...FLAGS])}`);
  }
  return invocation;
}

function takeValue(name: string, attached: string | undefined, rest: Iterator<string, undefined>): string {
  const value = attached ?? rest.next().value;
  if (!value || (attached === undefined && value.startsWith("-"))) throw new UsageError(`${name} needs a value.`);
  return value;
}

function applySwitch(invocation: Invocation, name: string, value: string): void {
  const { steps, options } = invocation;
  if (name === "--depth" && !/^\d{1,9}$/.test(value))
    throw new UsageError(`--depth takes a whole number, not "${value}".`);

  if (name === "--setUID") steps.push((generator) => generator.setUID(value));
  else if (name === "--addUID") steps.push((generator) => generator.addUID(value));
  else if (name === "--abstract") steps.push((generator) => generator.addAbstract(value));
  else if (name === "--depth") steps.push((generator) => generator.setDepth(Number(value)));
  else if (name === "--classpath") options.classpath = [options.classpath ?? [], value].flat();
  else if (name === "--format") options.format = choice(name, value, ["hbm2", "hbm", "orm"]);
  else if (name === "--preset") options.preset = choice(name, value, ["classic", "modern", "modern-1"]);
  else if (name === "--hibernate") options.hibernate = choice(name, value, [5, 6, 7, 8]);
  else if (name === "--output") invocation.output = value;
  else invocation.select = value;
}

function choice<const T>(name: string, value: string, choices: T[]): T {
  const chosen = choices.find((candidate) => String(candidate) === value);
  if (chosen === undefined) throw new UsageError(`${name} takes one of ${choices.join(", ")}, not "${value}".`);
  return chosen;
}
