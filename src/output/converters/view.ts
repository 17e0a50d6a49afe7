import { packageOf } from "../../build/classes/class-names.js";
import { splitType } from "../../build/classes/java-type.js";
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import {
  type Conversion,
  columnConversionOf,
  JACKSON_PACKAGES,
  VALUE_CLASSES,
} from "../../model/capabilities/value-classes.js";
import type { Converter, Converters } from "../../model/mapping/generated.js";
import type { JavaClass, Mapping } from "../../model/mapping/mapping.js";
import type { HibernateVersion } from "../../model/settings/settings.js";
import { HELPER_CLASSES, partialFor } from "../helper-classes.js";
import { Imports } from "../java/imports.js";
import type { ViewRequest } from "../request.js";
import type { ConversionSource, ConverterSource, ConvertersView, SharedPartial, SharedSource } from "./types.js";

const SHARED_CLASSES = HELPER_CLASSES.converters;

/** `JsonColumn` has the ISO texts of these whatever the model, since any of them may stand for an `Object`. */
const ALWAYS_TEXT = /^java\.time\.(LocalTime|OffsetTime|OffsetDateTime|ZonedDateTime)$/;

export function convertersView({ mapping }: ViewRequest): ConvertersView {
  const { converters, hibernate } = mapping;
  if (!converters) return { sources: [], shared: [] };
  const classes = new Map(mapping.classes.map((type) => [type.className, type]));
  return {
    sources: converters.classes.map((converter) => sourceOf(converter, converters, classes, hibernate)),
    shared: sharedSources(converters, mapping.classes, hibernate),
  };
}

/** The class that orm.xml has to list, for Hibernate to read the annotation that registers its type. */
export function registeringClassOf({ converters, hibernate }: Mapping): string | null {
  const isNeeded =
    converters?.classes.some(({ needsHibernate }) => needsHibernate) && hibernateHas(hibernate, "registersJavaTypes");
  const holder = converters?.classes.some(({ native }) => native) ? "native-json" : "session-json";
  return converters && isNeeded ? `${converters.helperPackage}.${SHARED_CLASSES[holder]}$Registration` : null;
}

function persistencePackageOf(hibernate: HibernateVersion): string {
  return hibernateHas(hibernate, "ormJakarta") ? "jakarta.persistence" : "javax.persistence";
}

function sourceOf(
  { className, form, javaType, declaredType, stored, field, conversion, needsHibernate, native }: Converter,
  { helperPackage, json }: Converters,
  classes: ReadonlyMap<string, JavaClass>,
  hibernate: HibernateVersion,
): ConverterSource {
  const persistencePackage = persistencePackageOf(hibernate);
  const partial = needsHibernate ? "hibernate-json" : form;
  const copiesItself = needsHibernate && hibernateHas(hibernate, "registersJavaTypes");
  const packageName = packageOf(className);
  const imports = new Imports({ packageName }, classes, new Set());
  const type = imports.spell(javaType);
  const known = conversion ?? (form === "known" ? columnConversionOf(javaType) : undefined);
  const parts = {
    declaredType: imports.spell(declaredType ?? javaType),
    narrows: declaredType !== undefined,
    stored: imports.spell(stored),
    base: imports.spell(
      partial === "known"
        ? `${persistencePackage}.AttributeConverter`
        : `${helperPackage}.${SHARED_CLASSES[native ? "native-json-column" : (`${partial}-column` as const)]}`,
    ),
    typeReference:
      form === "json" ? imports.spell(`${JACKSON_PACKAGES[json?.jacksonVersion ?? 2]}.core.type.TypeReference`) : null,
    mutability: copiesItself ? imports.spell("org.hibernate.annotations.Mutability") : null,
    conversion: known ? conversionOf(known, splitType(type).raw) : null,
  };
  const simpleName = className.slice(className.lastIndexOf(".") + 1);
  return {
    className,
    simpleName,
    packageName,
    persistencePackage,
    partial,
    imports: imports.list(),
    type,
    field,
    ...parts,
  };
}

function conversionOf({ write, read, absent = "null" }: Omit<Conversion, "stored">, type: string): ConversionSource {
  return { type, write, read: read.replaceAll("$", () => type), absent: absent.replace("$", () => type) };
}

function sharedSources(
  { helperPackage, classes, json }: Converters,
  types: readonly JavaClass[],
  hibernate: HibernateVersion,
): SharedSource[] {
  const { valueClasses = [], omitted = [], packages = [], references = [], hasCompoundKeys = false } = json ?? {};
  const partials: SharedPartial[] = json ? ["json-column", "json-tags"] : [];
  if (hasCompoundKeys) partials.push("json-entries");
  const unions = types.flatMap(({ className, alternatives }) => (alternatives ? [{ className, alternatives }] : []));
  if (unions.length > 0) partials.push("json-unions");
  if (classes.some(({ native }) => native)) partials.push("native-json", "native-json-column");
  const hasSessionJson = classes.some(({ needsHibernate, native }) => needsHibernate && !native);
  if (hasSessionJson) partials.push("json-references", "hibernate-json-column", "session-json", "awaited-ids");
  if (classes.some(({ form }) => form === "wrapper")) partials.push("wrapper-column");
  if (partials.length > 0) partials.push("instances");
  const texts = valueClasses.flatMap((name) => {
    const known = ALWAYS_TEXT.test(name) ? undefined : VALUE_CLASSES.get(name);
    return known ? [conversionOf(known.text, name)] : [];
  });
  const setup = {
    packageName: helperPackage,
    persistencePackage: persistencePackageOf(hibernate),
    texts,
    enums: json?.enums ?? [],
    unions,
    hasSessionJson,
    omitted,
    packages,
    references,
    hasCompoundKeys,
    registersJavaTypes: hibernateHas(hibernate, "registersJavaTypes"),
    userTypesTakeOptions: hibernateHas(hibernate, "userTypesTakeOptions"),
  };
  return partials.map((partial) => {
    const simpleName = SHARED_CLASSES[partial];
    return {
      className: `${helperPackage}.${simpleName}`,
      simpleName,
      partial: partialFor(partial, json?.jacksonVersion ?? 2),
      ...setup,
    };
  });
}
