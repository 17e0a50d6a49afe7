import { resolve } from "node:path";
import type { Entity } from "../../model/mapping/mapping.js";
import type { HibernateVersion, PresetName } from "../../model/settings/settings.js";
import { writeFile } from "../../output/writer/write.js";
import { presetRules } from "../../presets/presets.js";
import { resolveClasspath } from "../../read/classpath.js";
import type { Addition } from "../../rules/engine/run.js";
import { UID_NAMES } from "../../rules/identity/questions.js";
import { type Diagnostic, HbmgenError, hasErrors } from "../../support/diagnostics.js";
import { type Generation, generate } from "./generate.js";

export interface MapGeneratorOptions {
  /** Folders and jars, as a list or as Java's `-cp` takes them. The default is `CLASSPATH`, else the working folder. */
  classpath?: string | string[];
  /** The default is `hbm2`, the DTD of Hibernate 2. */
  format?: "hbm2" | "hbm" | "orm";
  /** The default is `classic`. Under `modern` the last UID names, abstract classes and depth hold for every class. */
  preset?: PresetName;
  /** The version that `hbm` and `orm` are written for. The default is 7. */
  hibernate?: HibernateVersion;
}

/**
 * Hibernate 2's `MapGenerator`: maps compiled classes that are added one at a time. UID names, abstract classes and
 * depth affect the classes added after them. Classes are read when a result is first asked for.
 */
export class MapGenerator {
  private readonly options: Required<Omit<MapGeneratorOptions, "classpath">>;
  private classpath: string[];
  private switches: Omit<Addition, "type"> = {};
  private additions: Addition[] = [];
  private generation: Generation | undefined;

  constructor({ classpath, format = "hbm2", preset = "classic", hibernate = 7 }: MapGeneratorOptions = {}) {
    this.options = { format, preset, hibernate };
    this.classpath = classpathOf(classpath);
  }

  /** Where all the classes are found, whenever they were added. */
  setClasspath(classpath: string | string[]): void {
    this.classpath = classpathOf(classpath);
    this.generation = undefined;
  }

  /** Makes this the only name that a UID may have. */
  setUID(name: string): void {
    this.change({ uid: [name] });
  }

  /** Puts this name before the others that a UID may have. */
  addUID(name: string): void {
    this.change({ uid: [...new Set([name, ...this.getUIDs()])] });
  }

  /** The names that a UID may have, best first. */
  getUIDs(): string[] {
    return [...(this.switches.uid ?? UID_NAMES.settle(null, { rules: presetRules(this.options.preset) }).answer)];
  }

  /** This class is never a root, and gives its properties to its subclasses. */
  addAbstract(className: string): void {
    this.change({ abstract: [...(this.switches.abstract ?? []), className] });
  }

  /** How often a component may occur on one path into itself. It always occurs once, so 0 means what 1 does. */
  setDepth(depth: number): void {
    if (!Number.isInteger(depth) || depth < 0) throw new RangeError(`The depth must be a whole number, not ${depth}.`);
    this.change({ depth: Math.max(depth, 1) });
  }

  /** Adds a class by its binary name, such as `com.acme.Order`. */
  addClass(className: string): void {
    this.additions.push({ type: className, ...this.switches });
    this.generation = undefined;
  }

  /** The entities that have no mapped superclass, each with its subclasses. Throws as `getXML` does. */
  getRoots(): Entity[] {
    return [...this.succeed().roots];
  }

  /** The mapping of the classes added so far. Throws an `HbmgenError` if one is missing or cannot be read. */
  getXML(): string {
    return this.succeed().xml;
  }

  /** Writes `getXML()` to the file at a path, which is replaced atomically, or to a stream. */
  writeXML(target: string | { write(text: string): unknown } = process.stdout): void {
    if (typeof target === "string") writeFile(resolve(target), this.getXML());
    else target.write(this.getXML());
  }

  /** The errors, warnings and notes for the classes added so far. */
  getDiagnostics(): Diagnostic[] {
    return [...this.generate().diagnostics];
  }

  /** Forgets the classes. The classpath, UID names, abstract classes and depth stay, as they did in Hibernate 2. */
  reset(): void {
    this.additions = [];
    this.generation = undefined;
  }

  private change(switches: Omit<Addition, "type">): void {
    this.switches = { ...this.switches, ...switches };
    this.generation = undefined;
  }

  private generate(): Generation {
    const { format, preset, hibernate } = this.options;
    // Only the classic rules take the classes one at a time.
    const settings = { preset, hibernate, ...(preset !== "classic" && this.switches) };
    this.generation ??= generate({ additions: this.additions, classpath: this.classpath, format, settings });
    return this.generation;
  }

  private succeed(): Generation {
    const generation = this.generate();
    if (!hasErrors(generation.diagnostics)) return generation;
    throw new HbmgenError(generation.diagnostics.filter(({ severity }) => severity === "error"));
  }
}

/** As Java finds it: what was given, else `CLASSPATH`, else the working folder. */
export function classpathOf(given: string | string[] | undefined): string[] {
  return resolveClasspath([given ?? (process.env.CLASSPATH || ".")].flat(), process.cwd());
}
