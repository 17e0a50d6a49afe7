/** Java's primitive types, each with its wrapper class. */
export const WRAPPERS: ReadonlyMap<string, string> = new Map([
  ["boolean", "java.lang.Boolean"],
  ["byte", "java.lang.Byte"],
  ["char", "java.lang.Character"],
  ["short", "java.lang.Short"],
  ["int", "java.lang.Integer"],
  ["long", "java.lang.Long"],
  ["float", "java.lang.Float"],
  ["double", "java.lang.Double"],
]);
