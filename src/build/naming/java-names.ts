/** Legal Java names for what TypeScript and JSON Schema call things. A name that is legal stays as it is. */
import { camelCase, JAVA_KEYWORDS, pascalCase, upperFirst, wordsOf } from "../../support/words.js";

// `java` as a field or class would hide the package, and `getClass` is final.
const NOT_A_MEMBER = /^(Class|java|serialVersionUID)$/;
const NOT_A_CLASS = /^(java|var|yield|record|sealed|permits)$/;
const IDENTIFIER = /^[\p{L}_$][\p{L}\p{Nd}\p{Mn}\p{Mc}_$]*$/u;

function isLegal(name: string): boolean {
  return IDENTIFIER.test(name) && !JAVA_KEYWORDS.has(name);
}

function legal(name: string, respell: (name: string) => string, unnamed: string): string {
  if (isLegal(name)) return name;
  if (JAVA_KEYWORDS.has(name) && name !== "_") return `${name}_`;
  const respelt = respell(name).replace(/[^\p{L}\p{Nd}\p{Mn}\p{Mc}_]/gu, "") || unnamed;
  if (JAVA_KEYWORDS.has(respelt)) return `${respelt}_`;
  return isLegal(respelt) ? respelt : `_${respelt}`;
}

export function isPackageName(name: string): boolean {
  return name === "" || (name.split(".").every(isLegal) && !/^java(\.|$)/.test(name));
}

export function className(name: string): string {
  // In a binary name, `$` would read as nesting.
  const plain = name.includes("$") ? pascalCase(name) : name;
  return NOT_A_CLASS.test(plain) ? upperFirst(plain) : legal(plain, pascalCase, "Unnamed");
}

export function packageSegment(name: string): string {
  return legal(wordsOf(name).join(""), (spelt) => spelt, "unnamed");
}

function memberName(name: string): string {
  return NOT_A_MEMBER.test(name) ? `${name}_` : legal(name, camelCase, "unnamed");
}

function constantName(name: string): string {
  return legal(name, (spelt) => wordsOf(spelt).join("_").toUpperCase(), "UNNAMED");
}

/** Gives each name a legal one that no other has. The `favoured` are served first, and then those that need no change. */
export function distinctNames(
  names: Iterable<string>,
  spell: (name: string) => string,
  key: (name: string) => string,
  favoured?: ReadonlyMap<string, string>,
): Map<string, string> {
  const wanted = [...new Set(names)].map((name) => ({ name, spelt: spell(name) }));
  const given = new Map<string, string>();
  const taken = new Set(wanted.map(({ spelt }) => key(spelt)));
  if (taken.size === wanted.length) return new Map(wanted.map(({ name, spelt }) => [name, spelt]));
  const served = new Set<string>();
  const rank = ({ name, spelt }: { name: string; spelt: string }): number =>
    favoured?.has(name) ? 0 : name === spelt ? 1 : 2;
  wanted.sort((a, b) => rank(a) - rank(b) || (a.name < b.name ? 1 : -1));
  for (const { name, spelt } of wanted) {
    let unique = spelt;
    for (let number = 2; served.has(key(spelt)) && taken.has(key(unique)); number++) unique = `${spelt}${number}`;
    served.add(key(unique));
    taken.add(key(unique));
    given.set(name, unique);
  }
  return given;
}

/** `name` and `Name` would share their accessors. Those that are `inherited` keep the names that they have. */
export function memberNames(
  names: Iterable<string>,
  respell?: (name: string) => string,
  inherited?: ReadonlyMap<string, string>,
): Map<string, string> {
  const spell = (name: string): string => inherited?.get(name) ?? memberName(respell ? respell(name) : name);
  return distinctNames(names, spell, upperFirst, inherited);
}

export function constantNames(names: Iterable<string>): Map<string, string> {
  return distinctNames(names, constantName, (name) => name);
}
