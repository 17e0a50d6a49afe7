/** A type as the mapping spells it, such as `java.util.Map<java.lang.String, int[]>`, taken apart. */
export function splitType(javaType: string): { raw: string; typeArguments: string[] } {
  const open = javaType.indexOf("<");
  if (open < 0 || javaType.endsWith("]")) return { raw: javaType, typeArguments: [] };
  const typeArguments: string[] = [];
  let depth = 0;
  let start = open + 1;
  for (let at = start; at < javaType.length; at++) {
    const character = javaType[at];
    if (depth === 0 && (character === "," || character === ">")) {
      typeArguments.push(javaType.slice(start, at).trim());
      start = at + 1;
    }
    depth += character === "<" ? 1 : character === ">" ? -1 : 0;
  }
  return { raw: javaType.slice(0, open), typeArguments };
}

/** The class that a generated field of each interface starts with. */
export const COLLECTION_CLASSES: ReadonlyMap<string, string> = new Map([
  ["java.util.Collection", "java.util.ArrayList"],
  ["java.util.List", "java.util.ArrayList"],
  ["java.util.Set", "java.util.LinkedHashSet"],
  ["java.util.Map", "java.util.LinkedHashMap"],
  ["java.util.SortedSet", "java.util.TreeSet"],
  ["java.util.SortedMap", "java.util.TreeMap"],
]);
