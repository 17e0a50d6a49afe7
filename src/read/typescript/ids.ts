import { refTo } from "../../model/graph/references.js";
import { forEachValue } from "../../model/graph/values-in.js";
import type { TypeSchema } from "../../model/graph/vocabulary.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import type { Declared, Entry } from "./catalog.js";
import { isInPackage } from "./compiler.js";
import { TYPESCRIPT_EXTENSION } from "./modules.js";

export interface Name {
  id: string;
  title: string;
}

/** The id and simple name of each type, by its key. Declared types choose first, and those aside last. */
export function nameTypes(entries: Entry[]): Map<string, Name> {
  const names = new Map<string, Name>();
  const taken = new Set<string>();
  const give = (entry: Entry, id: string, title: string): void => {
    let number = "";
    for (let next = 2; taken.has(id + number); next++) number = String(next);
    taken.add(id + number);
    names.set(entry.key, { id: id + number, title: "symbol" in entry ? title : title + number });
  };
  const declared = entries.filter((entry) => "symbol" in entry).filter(({ aside }) => !aside);
  const groups = [...groupBy(declared, ({ namespaces, name }) => [...namespaces, name].join("."))];
  for (const [id, [entry, rival]] of groups) if (entry && !rival) give(entry, id, entry.name);
  for (const [id, group] of groups.filter(([, { length }]) => length > 1)) {
    for (const [entry, path] of modulePrefixes(group)) give(entry, [...path, id].join("."), entry.name);
  }
  for (const entry of entries) {
    const owner = "owner" in entry && names.get(entry.owner.key);
    if (owner) give(entry, owner.id + entry.suffix, owner.title + entry.suffix);
    else if (entry.aside && "symbol" in entry) give(entry, [...entry.namespaces, entry.name].join("."), entry.name);
  }
  return names;
}

/** For types of one name, the least of each module's path that tells them apart. */
function modulePrefixes(group: Declared[]): [Declared, string[]][] {
  const entries = sortedBy(group, ({ file }) => file);
  const own = entries.filter(({ file }) => !isInPackage(file));
  // What the paths share at their start is where the project happens to be.
  const ownPaths = withoutSharedEnd(withoutSharedStart(own.map(({ file }) => segmentsOf(file))));
  const paths = entries.map((entry) => ownPaths[own.indexOf(entry)] ?? packagePath(entry.file));
  const counts = new Map<string, number>();
  const starts = paths.map((path) => path.map((_, index) => path.slice(0, index + 1).join(".")));
  for (const start of starts.flat()) counts.set(start, (counts.get(start) ?? 0) + 1);
  return entries.map((entry, index) => {
    const unique = starts[index]?.find((start) => counts.get(start) === 1);
    return [entry, unique === undefined ? (paths[index] ?? []) : [unique]];
  });
}

function segmentsOf(path: string): string[] {
  const segments = path.replace(TYPESCRIPT_EXTENSION, "").split("/");
  return segments.map((segment) => segment.replace(/^@/, "").replace(/[^\p{L}\p{N}_$]/gu, "_"));
}

function packagePath(file: string): string[] {
  return segmentsOf(file.replace(/^.*\/node_modules\/(@types\/)?/, ""));
}

function withoutSharedStart(paths: string[][]): string[][] {
  const [first = []] = paths;
  const shared = first.findIndex((segment, index) => paths.some((path) => path[index] !== segment));
  return paths.map((path) => path.slice(shared < 0 ? first.length : shared));
}

function withoutSharedEnd(paths: string[][]): string[][] {
  return withoutSharedStart(paths.map((path) => path.toReversed())).map((path) => path.toReversed());
}

/** Replaces the keys in a schema by ids. */
export function applyNames(schema: TypeSchema, nameOf: (key: string) => Name): void {
  forEachValue(schema, (value) => {
    if (value.$ref?.startsWith("#")) value.$ref = refTo(nameOf(value.$ref).id);
  });
  const facts = schema["x-type"];
  const { id, title } = nameOf(facts.id);
  facts.id = id;
  schema.$id = refTo(id);
  schema.title = title;
  if (facts.view) facts.view.of = facts.view.of.map((key) => nameOf(key).id);
  if (facts.inlineIn) facts.inlineIn = nameOf(facts.inlineIn).id;
}
