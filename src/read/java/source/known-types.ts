import packages from "./known-types.json" with { type: "json" };
import { lastSegment, qualifierOf } from "./syntax.js";

const listed: ReadonlyMap<string, string[]> = new Map(Object.entries(packages));
const indexed = new Map<string, ReadonlySet<string>>();

function typesOf(packageName: string): ReadonlySet<string> | undefined {
  const names = listed.get(packageName.replace(/^javax(?=\.(?:persistence|validation))/, "jakarta"));
  if (names && !indexed.has(packageName)) indexed.set(packageName, new Set(names.join(" ").split(" ")));
  return indexed.get(packageName);
}

/** Whether a package's types are known without a JDK or a jar. scripts/java/KnownTypes.java writes the list. */
export function isKnownPackage(name: string): boolean {
  return typesOf(name) !== undefined;
}

export function isKnownType(name: string): boolean {
  return typesOf(qualifierOf(name))?.has(lastSegment(name)) ?? false;
}

/** The packages to search for `import module`. */
export function knownJdkPackages(): string[] {
  return [...listed.keys()].filter((name) => name.startsWith("java.") && !name.startsWith("java.awt"));
}
