import { refTo } from "../../../model/graph/references.js";
import type { ValueSchema } from "../../../model/graph/vocabulary.js";
import { type JavaType, type JavaTypeParameter, named, nameOf, OBJECT, UNKNOWN } from "../java-class.js";
import { JDK_TYPES } from "./jdk-values.js";

const STRING: JavaType = named("java.lang.String");

/** Spells Java types as JSON Schema. */
export class ValueSchemas {
  private readonly refs = new Map<string, string>();

  constructor(graph: Iterable<string>) {
    for (const name of graph) this.refs.set(name, refTo(name));
  }

  /** `variables` are the declaring class's. One of a method or of an outer class says nothing about stored data. */
  of(type: JavaType, variables: readonly JavaTypeParameter[]): ValueSchema {
    if (type.kind === "named") return this.ofNamed(type.name, type.arguments, variables);
    if (type.kind === "unknown") return {};
    if (type.kind === "variable") {
      const isOwn = variables.some((variable) => variable.name === type.name);
      return isOwn ? { "x-type-variable": type.name } : { "x-java-type": OBJECT.name };
    }
    if (nameOf(type.element) === "byte") return { type: "string", contentEncoding: "base64", "x-java-type": "byte[]" };
    return { type: "array", items: this.of(type.element, variables), "x-java-type": erasure(type, variables) };
  }

  private ofNamed(name: string, given: readonly JavaType[], variables: readonly JavaTypeParameter[]): ValueSchema {
    const known = JDK_TYPES.get(name);
    if (!known) {
      const $ref = this.refs.get(name);
      const [content] = name === "java.util.Optional" ? given : [];
      if (content) return { "x-java-type": name, "x-type-arguments": [this.of(content, variables)] };
      if (!$ref) return { "x-java-type": name };
      return given.length ? { $ref, "x-type-arguments": given.map((type) => this.of(type, variables)) } : { $ref };
    }
    // V8 is several times slower to extend an object that was made by spreading.
    const schema = Object.assign({}, known);
    if (known.type !== "array" && known.type !== "object") return schema;
    const [first = UNKNOWN, second = UNKNOWN] = name === "java.util.Properties" ? [STRING, STRING] : given;
    if (known.type === "object") {
      schema.additionalProperties = isUnknown(second) ? true : this.of(second, variables);
      if (!isUnknown(first)) schema["x-key"] = this.of(first, variables);
    } else if (!isUnknown(first)) schema.items = this.of(first, variables);
    return schema;
  }
}

function isUnknown(type: JavaType): boolean {
  return type.kind === "unknown";
}

function erasure(type: JavaType, variables: readonly JavaTypeParameter[]): string {
  if (type.kind === "named") return type.name;
  if (type.kind === "array") return `${erasure(type.element, variables)}[]`;
  const variable = type.kind === "variable" && variables.find(({ name }) => name === type.name);
  if (!variable) return OBJECT.name;
  const others = variables.filter((other) => other !== variable);
  return erasure(variable.bound, others);
}
