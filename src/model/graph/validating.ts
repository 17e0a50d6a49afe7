/**
 * The graph spells some things for hbmgen's ease that a draft-07 validator would read otherwise. A stored file spells
 * them for the validator, and loading it gives the graph's spelling back.
 */
import { definitionRef, Instances } from "./instances.js";
import { withoutValidation, withValidation } from "./java-validation.js";
import { mapStandardValues, mapTypeValues } from "./values-in.js";
import type { PropertySchema, SchemaGraph, TypeSchema, ValueSchema } from "./vocabulary.js";

interface StoredValue extends PropertySchema {
  /** Holds the `$ref` alone. */
  allOf?: ValueSchema[];
  /** The generic type, where the `$ref` leads to an instance of it. */
  "x-generic"?: string;
}

export interface ValidatingSchema extends TypeSchema {
  /** The members of a union, where a value may fit several. */
  anyOf?: ValueSchema[];
  /** All the members that are not optional, where `required` leaves out those that no JSON has. */
  "x-required"?: string[];
}

const ASSERTION = /^(type|enum|const|format|pattern|multipleOf|(m|exclusiveM)(in|ax)[a-zA-Z]+)$/;

export function forValidators(schema: TypeSchema, graph: SchemaGraph): ValidatingSchema {
  const instances = new Instances(graph, spellType);
  const spell = (value: ValueSchema): StoredValue => {
    const { $ref: written, ...rest }: StoredValue = mapStandardValues(value, spell);
    const instance = instances.nameOf(value);
    const definition = instance ?? value["x-definition"];
    const $ref = definition === undefined ? written : definitionRef(definition);
    if ($ref === undefined) return rest;
    if (instance !== undefined) rest["x-generic"] = written;
    // Draft-07 ignores whatever stands beside a `$ref`.
    return Object.keys(rest).some((keyword) => ASSERTION.test(keyword))
      ? { ...rest, allOf: [{ $ref }] }
      : { $ref, ...rest };
  };
  const result = mapTypeValues(spellType(schema), spell);
  // Spelling an instance may add others.
  for (const [name, instance] of instances.byName) {
    result.definitions = { ...result.definitions, [name]: mapTypeValues(instance, spell) };
  }
  return result;
}

function spellType(schema: TypeSchema): ValidatingSchema {
  if (schema["x-type"].language === "java") return withValidation(schema);
  const result: ValidatingSchema = { ...schema };
  // A value may fit several members of a TypeScript union.
  const { language, discriminator } = schema["x-type"];
  if (result.oneOf && language === "typescript" && discriminator === undefined) {
    result.anyOf = result.oneOf;
    delete result.oneOf;
  }
  const inJson = language === "typescript" && schema.required?.filter((name) => isInJson(name, schema));
  if (!inJson || inJson.length === schema.required?.length) return result;
  return { ...result, required: inJson.length > 0 ? inJson : undefined, "x-required": schema.required };
}

/** False for `#total`, and for the `total` of `getTotal()` and `setTotal()`. */
function isInJson(name: string, { properties }: TypeSchema): boolean {
  const { "x-field": field, "x-setter": setter } = properties?.[name] ?? {};
  return field ? !(field.hidden && name.startsWith("#")) : (setter?.name ?? name) === name;
}

export function fromValidators({
  anyOf,
  "x-required": required,
  definitions,
  ...schema
}: ValidatingSchema): TypeSchema {
  const written = Object.entries(definitions ?? {}).filter(([name]) => !Instances.isName(name));
  const restored = {
    ...schema,
    ...(anyOf && { oneOf: anyOf }),
    ...(required && { required }),
    ...(written.length > 0 && { definitions: Object.fromEntries(written) }),
  };
  const loaded = mapTypeValues(restored, unwrap);
  return loaded["x-type"].language === "java" ? withoutValidation(loaded) : loaded;
}

function unwrap(value: StoredValue): ValueSchema {
  const { allOf, $ref: given, "x-generic": generic, ...rest } = mapStandardValues(value, unwrap);
  const $ref = generic ?? allOf?.[0]?.$ref ?? given;
  return $ref === undefined || value["x-definition"] !== undefined ? rest : { $ref, ...rest };
}
