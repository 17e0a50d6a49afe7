/** Names the converters that hbmgen generates, and spells the types that they convert. */

import { VALUE_CLASSES } from "../../model/capabilities/value-classes.js";
import type { Converter, Converters, JsonReference, JsonSetup } from "../../model/mapping/generated.js";
import type { JacksonVersion } from "../../model/settings/settings.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import { isJava, type ModelType } from "../../rules/state/model.js";
import {
  type BasicPlan,
  type ConverterPlan,
  isStored,
  type JsonPlan,
  jsonOf,
  jsonPlansIn,
  referencesIn,
} from "../../rules/storage/plan.js";
import { compareText, sortedBy } from "../../support/collections.js";
import { upperFirst } from "../../support/words.js";
import { type ClassNames, packageOf } from "./class-names.js";
import { declaredTypeOf, FOR_HIBERNATE, mixedUpAmong } from "./converter-types.js";

const SUFFIXES = { json: "AsJson", known: "AsColumn", wrapper: "AsColumn", enum: "AsColumn" } as const;
const BY_VALUE = { write: "value.getValue()", read: "$.fromValue(stored)" };
const QUALIFIED_NAME = /[^\s<>,[\]]+/g;
// A class is a file, whose name has at most 255 bytes.
const MAX_NAME = 60;

/** The Java type of a column's values, with type arguments. */
export function javaTypeOf(value: JsonPlan, classes: ClassNames): string {
  if (value.kind === "basic") {
    const json = jsonOf(value);
    return json ? javaTypeOf(json, classes) : value.enumType ? classes.of(value.enumType) : value.type.javaType;
  }
  if (value.kind === "reference") return classes.of(value.declared);
  if (value.kind === "union") return classes.of(value.type);
  const inner = value.values.map((each) => javaTypeOf(each, classes));
  const raw = value.kind === "class" ? classes.of(value.type, value.arguments) : value.javaType;
  if (raw === "[]") return `${inner[0]}[]`;
  return inner.length === 0 || raw === "java.util.Properties" ? raw : `${raw}<${inner.map(boxed).join(", ")}>`;
}

/** The types of the model that its Java type names. */
function typesNamedBy(value: JsonPlan): ModelType[] {
  if (value.kind === "reference") return [value.declared];
  if (value.kind === "union") return [value.type];
  if (value.kind !== "basic")
    return [...(value.kind === "class" ? [value.type] : []), ...value.values.flatMap(typesNamedBy)];
  const { converter, enumType } = value;
  if (converter?.form === "json") return typesNamedBy(converter.value);
  return converter?.form === "wrapper" ? [converter.type] : enumType ? [enumType] : [];
}

/** Whether it is a map whose keys have no form as a string, which the name of a JSON member must be. */
function hasCompoundKeys(value: JsonPlan): boolean {
  const key = value.kind === "container" && value.values.length === 2 ? value.values[0] : undefined;
  return key !== undefined && (key.kind !== "basic" || key.type.javaType.endsWith("[]"));
}

/** `ListOfStringArray` for `java.util.List<java.lang.String[]>`. */
function nameFor(javaType: string): string {
  const simple = javaType.replace(QUALIFIED_NAME, (name) => {
    return (name.startsWith("org.joda.") ? "Joda" : "") + upperFirst(name.replace(/.*[.$](?=.)/, ""));
  });
  const words = simple.replaceAll("[]", "Array").replaceAll("<", "Of").replaceAll(", ", "And").replaceAll(">", "");
  return [...words].slice(0, MAX_NAME).join("");
}

/** A helper goes under the model's shortest package, so that the copies in two users' jars have different names. */
export function helperPackageOf(packages: Iterable<string>): string {
  const [home] = [...new Set(packages)].filter(Boolean).sort((a, b) => a.length - b.length || compareText(a, b));
  return home ? `${home}.hbmgen` : "hbmgen";
}

export class ConverterNames {
  private readonly byType: Map<string, Converter> = new Map();
  private readonly byColumn: Map<BasicPlan, Converter> = new Map();

  /** `rootPackages` gives those of the entities without a parent. */
  constructor(
    private readonly classes: ClassNames,
    private readonly rootPackages: () => string[],
    private readonly jacksonVersion: () => JacksonVersion,
  ) {}

  of(column: BasicPlan, plan: ConverterPlan): Converter {
    const javaType = javaTypeOf(column, this.classes);
    const isNative = plan.form === "json" && plan.native === true;
    const key = `${plan.form} ${isNative} ${javaType}`;
    let converter = this.byType.get(key);
    if (!converter) {
      // A class of the model may be visible only in its own package.
      const own = typesNamedBy(column).find((type) => !isJava(type) || !type.facts.referenced);
      const packageName = own ? packageOf(this.classes.of(own)) : helperPackageOf(this.rootPackages());
      const stem = [packageName, nameFor(javaType)].filter(Boolean).join(".");
      const className = this.classes.derived(stem, SUFFIXES[plan.form]);
      const field = plan.form === "wrapper" ? plan.field : null;
      converter = { className, form: plan.form === "enum" ? "known" : plan.form, javaType, stored: plan.stored, field };
      if (plan.form === "enum") converter.conversion = BY_VALUE;
      const declaredType = declaredTypeOf(javaType, jsonOf(column));
      if (declaredType) converter.declaredType = declaredType;
      if (isNative) Object.assign(converter, FOR_HIBERNATE, { native: true });
      const targets = new Set(referencesIn(jsonOf(column)).map(({ target }) => this.classes.of(target.type)));
      if (targets.size > 0) Object.assign(converter, FOR_HIBERNATE, { targets: [...targets] });
      this.byType.set(key, converter);
    }
    this.byColumn.set(column, converter);
    return converter;
  }

  /** The entities that each converter's JSON refers to, by its class. */
  targets(): Map<string, string[]> {
    return new Map([...this.byType.values()].map(({ className, targets = [] }) => [className, targets]));
  }

  /** The converters of the wanted columns. What they share is that of the whole model. */
  list(wanted: () => Iterable<BasicPlan>, references: () => JsonReference[]): Converters | undefined {
    if (this.byColumn.size === 0) return undefined;
    for (const converter of mixedUpAmong(this.byType.values())) Object.assign(converter, FOR_HIBERNATE);
    const used = new Set([...wanted()].flatMap((column) => this.byColumn.get(column) ?? []));
    const classes = sortedBy(used, ({ className }) => className);
    const json = classes.some(({ form }) => form === "json") ? this.setup(references()) : null;
    return { helperPackage: helperPackageOf(this.rootPackages()), classes, json };
  }

  private setup(references: JsonReference[]): JsonSetup {
    const values = jsonPlansIn([...this.byColumn.keys()].flatMap((column) => jsonOf(column) ?? []));
    const leaves = values.flatMap((value) => (value.kind === "basic" ? [value.type.javaType] : []));
    const omitted = values.flatMap((value) => {
      if (value.kind !== "class" || !isJava(value.type)) return [];
      const left = value.parts.filter((part) => !isStored(part) && !part.member.schema["x-field"]?.transient);
      const fields = left.map(({ member }) => member.field ?? member.name);
      return fields.length > 0 ? [{ className: value.type.id, fields }] : [];
    });
    const enums = values.filter((value) => value.kind === "basic" && value.converter?.form === "enum");
    return {
      enums: [...new Set(enums.map((value) => javaTypeOf(value, this.classes)))].sort(compareText),
      ...(this.jacksonVersion() === 3 && { jacksonVersion: 3 }),
      valueClasses: [...new Set(leaves)].filter((name) => VALUE_CLASSES.has(name)).sort(compareText),
      omitted: sortedBy(omitted, ({ className }) => className),
      packages: [...new Set(this.rootPackages())].sort(compareText),
      references,
      hasCompoundKeys: values.some(hasCompoundKeys),
    };
  }
}
