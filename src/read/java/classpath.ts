import { accessSync, constants, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import { once } from "../../support/once.js";
import { statOf } from "../../support/paths.js";
import { resolveClasspath } from "../classpath.js";
import { readClassFile } from "./compiled/files.js";
import { Jar } from "./compiled/jar.js";
import type { JavaClass } from "./java-class.js";
import { isJdkClass, isPrimitive } from "./jdk.js";

/** Reads the class at a path such as `com/acme/Order.class`, if it has one. */
type Location = (path: string) => JavaClass | undefined;

/** Finds classes by name. A folder or a jar is opened only when a search gets as far as it. */
export class Classpath {
  private readonly locations: Location[] = [];
  private readonly unopened: (() => Location[])[] = [];
  private readonly found = new Map<string, JavaClass | undefined>();
  /** The files that were read. */
  readonly used = new Set<string>();
  /** The entries that hold Java sources. */
  readonly sourceFolders: () => string[];

  /** An entry is a folder, a jar, or `folder/*` for all the jars of a folder. */
  constructor(
    entries: string[],
    private readonly diagnostics: Diagnostic[],
  ) {
    const paths = resolveClasspath(entries, process.cwd());
    this.sourceFolders = once(() => paths.filter(holdsSources));
    for (const entry of paths) {
      if (existsSync(entry)) this.unopened.push(() => this.open(entry));
      else diagnostics.push(missingEntry(entry));
    }
  }

  addLibrariesOf(jar: Jar): void {
    if (jar.hasLibraries()) this.unopened.push(() => jar.libraries().map(locationOf));
  }

  isEmpty(): boolean {
    return this.locations.length + this.unopened.length === 0;
  }

  find(name: string): JavaClass | undefined {
    if (this.isEmpty() || isPrimitive(name) || isJdkClass(name) || /[/\\:]/.test(name)) return undefined;
    if (!this.found.has(name))
      this.found.set(
        name,
        attempt(this.diagnostics, () => this.search(name)),
      );
    return this.found.get(name);
  }

  private search(name: string): JavaClass | undefined {
    const path = `${name.replaceAll(".", "/")}.class`;
    for (let index = 0; index < this.locations.length || this.openNext(); index++) {
      const type = this.locations[index]?.(path);
      // Some file systems ignore case, and a folder may be a package's and not the root of the packages.
      if (type?.name === name) return type;
    }
    return undefined;
  }

  private openNext(): boolean {
    for (let open = this.unopened.shift(); open; open = this.unopened.shift()) {
      const locations = attempt(this.diagnostics, open) ?? [];
      this.locations.push(...locations);
      if (locations.length > 0) return true;
    }
    return false;
  }

  private open(entry: string): Location[] {
    if (statOf(entry)?.isDirectory()) return [(path) => this.readLoose(join(entry, path))];
    // Maven lists the poms of some dependencies among the jars, and Java passes over them.
    if (entry.endsWith(".pom")) return [];
    this.used.add(entry);
    const jar = new Jar(entry);
    this.addLibrariesOf(jar);
    return [locationOf(jar)];
  }

  private readLoose(file: string): JavaClass | undefined {
    if (!existsSync(file)) return undefined;
    this.used.add(file);
    return readClassFile(file);
  }
}

/** Judged by the topmost folder that has any code, so that a large one of classes is not searched to its end. */
function holdsSources(entry: string): boolean {
  const folders = statOf(entry)?.isDirectory() ? [entry] : [];
  for (const folder of folders) {
    const entries = isReadable(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
    if (entries.some(({ name }) => name.endsWith(".java"))) return true;
    if (entries.some(({ name }) => name.endsWith(".class"))) return false;
    const packages = entries.filter(
      (each) => each.isDirectory() && /^(?!node_modules$)[\p{L}_$][\p{L}\p{N}_$]*$/u.test(each.name),
    );
    folders.push(...packages.map(({ name }) => join(folder, name)));
  }
  return false;
}

function isReadable(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

function locationOf(jar: Jar): Location {
  return (path) => {
    const entry = jar.classes.get(path);
    return entry && jar.read(entry);
  };
}

function missingEntry(entry: string): Diagnostic {
  return {
    severity: "warning",
    code: "classpath-missing",
    file: entry,
    message: "This entry of the classpath does not exist.",
    fix: "Correct its path, or build it first.",
  };
}
