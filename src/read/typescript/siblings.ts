/** The packages of a repository, which import one another by name. */
import { posix } from "node:path";
import { isRecord } from "../../support/collections.js";
import { attempt } from "../../support/diagnostics.js";
import { requireLazily } from "../../support/package-files.js";
import { parseJsonc } from "../jsonc.js";
import { parseYaml } from "../schema/yaml.js";
import { readText } from "../text.js";
import { compilerPath, ts } from "./compiler.js";

export interface Package {
  folder: string;
  /** Its package.json. */
  manifest: Record<string, unknown>;
}

const DEPENDENCY_KEYS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
const LOCAL_VERSION = /^(?:file|link|portal):(.+)|^workspace:(\.\.?\/.*)/;

/** Finds a package by its name, with nothing installed. */
export class Siblings {
  /** Every file that was read. */
  readonly files: Set<string> = new Set();
  private readonly packages: Map<string, Package | undefined> = new Map();
  private readonly declared: Map<string, Map<unknown, Package>> = new Map();

  /** The package that a folder is in. */
  around(folder: string): Package | undefined {
    for (const each of upFrom(folder)) if (this.at(each)) return this.at(each);
    return undefined;
  }

  /** The nearest folder that knows the name decides, so a workspace may lie inside another. */
  named(name: string, from: string): Package | undefined {
    for (const folder of upFrom(from)) {
      const found = this.declaredIn(folder).get(name);
      if (found) return found;
    }
    return undefined;
  }

  /** Where a path below node_modules would lead if the siblings were installed. */
  linked(path: string): string {
    const [, folder, name, rest = ""] = /^(.*)\/node_modules\/((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(path) ?? [];
    // An installed package of that name comes first, wherever above it is.
    const isInstalled = (each: string): boolean => ts.sys.directoryExists(`${each}/node_modules/${name}`);
    const sibling = folder && name && !upFrom(folder).some(isInstalled) ? this.named(name, folder) : undefined;
    return sibling ? sibling.folder + rest : path;
  }

  /** A folder's own package, those of its workspace, and those that it depends on by path. */
  private declaredIn(folder: string): Map<unknown, Package> {
    let byName = this.declared.get(folder);
    if (byName) return byName;
    const own = this.at(folder);
    const members = [...this.workspaceFolders(folder).map((each) => this.at(each)), own];
    byName = new Map(members.flatMap((each) => (each ? [[each.manifest.name, each]] : [])));
    for (const [name, version] of DEPENDENCY_KEYS.flatMap((key) => entriesOf(own?.manifest[key]))) {
      const [, path, workspacePath] = LOCAL_VERSION.exec(String(version)) ?? [];
      const linked = (path ?? workspacePath) && this.at(posix.join(folder, path ?? workspacePath ?? ""));
      if (linked) byName.set(name, linked);
    }
    this.declared.set(folder, byName);
    return byName;
  }

  private workspaceFolders(root: string): string[] {
    const lists = [
      this.at(root)?.manifest.workspaces,
      this.load(root, "pnpm-workspace.yaml"),
      this.load(root, "lerna.json"),
    ];
    const patterns = lists
      .flatMap((list) => (isRecord(list) ? list.packages : list))
      .filter((each) => typeof each === "string");
    if (patterns.length === 0) return [];
    const { globSync }: typeof import("glob") = requireLazily("glob");
    const manifestsIn = (pattern: string): string => posix.join(pattern.replace(/^!/, ""), "package.json");
    const found = globSync(patterns.filter((pattern) => !pattern.startsWith("!")).map(manifestsIn), {
      cwd: root,
      absolute: true,
      ignore: ["**/node_modules/**", ...patterns.filter((pattern) => pattern.startsWith("!")).map(manifestsIn)],
    });
    // The last of a name wins: a build may copy package.json into a folder below.
    return found
      .map((file) => posix.dirname(compilerPath(file)))
      .sort()
      .reverse();
  }

  private at(folder: string): Package | undefined {
    if (!this.packages.has(folder)) {
      const manifest = this.load(folder, "package.json");
      this.packages.set(folder, isRecord(manifest) ? { folder, manifest } : undefined);
    }
    return this.packages.get(folder);
  }

  /** A broken file names no package, and an import that needed it is reported. */
  private load(folder: string, name: string): unknown {
    const file = posix.join(folder, name);
    if (!ts.sys.fileExists(file)) return undefined;
    this.files.add(file);
    return attempt([], () =>
      name.endsWith(".json") ? parseJsonc(readText(file), file).value : parseYaml(readText(file), file)[0],
    );
  }
}

export function entriesOf(value: unknown): [string, unknown][] {
  return isRecord(value) ? Object.entries(value) : [];
}

function upFrom(start: string): string[] {
  const folders = [start];
  for (const folder of folders) if (![folder, "."].includes(posix.dirname(folder))) folders.push(posix.dirname(folder));
  return folders;
}
