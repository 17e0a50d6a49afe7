import type { Diagnostic } from "../../support/diagnostics.js";
import type { ReaderResult } from "../reader.js";
import { Catalog } from "./catalog.js";
import { Classpath } from "./classpath.js";
import { isJdkClass, isPrimitive } from "./jdk.js";
import { belongsInGraph } from "./schema/reach.js";
import { schemasOf } from "./schema/types.js";

/**
 * Reads classes by their binary names, as a class loader would. A name that can never be a mapped class gets the
 * warning `not-a-class`; a missing class or superclass is an error.
 */
export function readClassesByName(names: string[], classpath: string[]): ReaderResult {
  const diagnostics: Diagnostic[] = [];
  const catalog = new Catalog(new Classpath(classpath, diagnostics), diagnostics);
  for (const name of new Set(names)) {
    const type = catalog.find(name);
    const reason = type && !belongsInGraph(type) ? "an annotation, or a local or generated class" : whyNoClass(name);
    if (reason) diagnostics.push({ severity: "warning", code: "not-a-class", type: name, message: `It is ${reason}.` });
    else if (type) catalog.add(type);
    else diagnostics.push(classNotFound(name, catalog));
  }
  const result = schemasOf(catalog);
  for (const { schema, file } of result.types) {
    const { id, externalParent } = schema["x-type"];
    if (!externalParent || isJdkClass(externalParent)) continue;
    diagnostics.push({
      severity: "error",
      code: "superclass-not-found",
      file,
      type: id,
      message: `Its superclass ${externalParent} is not on the classpath.`,
      fix: "Add its folder or jar with -cp.",
    });
  }
  return result;
}

function whyNoClass(name: string): string | undefined {
  if (isPrimitive(name)) return "a primitive type";
  if (name.startsWith("[") || name.endsWith("[]")) return "an array type";
  return isJdkClass(name) ? "a class of the JDK" : undefined;
}

function classNotFound(name: string, catalog: Catalog): Diagnostic {
  const nested = name.replace(/\.(?=[^.]*$)/, "$$");
  const withoutPath = name.replace(/\.(?:class|java)$/, "").replace(/[/\\]/g, ".");
  const meant = [nested, withoutPath].find((candidate) => catalog.find(candidate));
  return {
    severity: "error",
    code: "class-not-found",
    type: name,
    message: "The class is not on the classpath.",
    fix: meant
      ? `Did you mean "${meant}"?`
      : "Give its fully qualified name, and its folder or jar with -cp, --classpath or CLASSPATH.",
  };
}
