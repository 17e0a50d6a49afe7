import { WRAPPERS } from "../../model/graph/primitives.js";

const WRAPPER_NAMES: ReadonlySet<string> = new Set(WRAPPERS.values());

const JAVAX =
  "accessibility|annotation\\.processing|crypto|imageio|lang|management|naming|net|print|rmi|script|security|" +
  "smartcardio|sound|sql|swing|tools|transaction\\.xa|xml(?!\\.(?:bind|ws|soap|rpc))";
const JDK_PACKAGE = new RegExp(`^(?:java|jdk|sun|javax\\.(?:${JAVAX})|org\\.(?:w3c\\.dom|xml\\.sax|ietf\\.jgss))\\.`);

export function isPrimitive(name: string | undefined): boolean {
  return name !== undefined && (name === "void" || WRAPPERS.has(name));
}

export function isWrapper(name: string | undefined): boolean {
  return name !== undefined && WRAPPER_NAMES.has(name);
}

export function isJdkClass(name: string): boolean {
  return JDK_PACKAGE.test(name);
}

/** A superclass that the language gives a class, and that holds none of its data. */
export function isImplicitSuperclass(name: string): boolean {
  return name === "java.lang.Object" || name === "java.lang.Record" || name === "java.lang.Enum";
}
