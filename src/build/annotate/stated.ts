/** Compares the annotations that a class needs with those that it has, since none is ever changed. */

import type { AnnotationValue, AnnotationValues } from "../../model/graph/vocabulary.js";
import type { Annotation, ElementValue } from "../../model/jpa/annotation.js";
import type { JpaStorage } from "../../model/jpa/storage.js";
import { isPrimitive } from "../../rules/lexicon/java-types.js";
import { attributeAnnotations, storageAnnotations } from "../formats/annotations/attributes.js";
import { defaultOf, simpleNameOf, type Vocabulary } from "../formats/annotations/vocabulary.js";
import type { Use } from "../formats/declarations.js";
import { persistentAttribute } from "../formats/jpa/attributes.js";
import type { Declared } from "../formats/jpa/facts.js";
import type { JpaFit } from "../formats/jpa/fit.js";
import { chooseGenerator, takesIdFromReference } from "../formats/jpa/generators.js";
import { type Code, type StatedAnnotations, statedAs } from "./code.js";

const STORAGE = /\.(JoinColumns?|JoinTable|CollectionTable)$/;
const OVERRIDES = /\.(Attribute|Association)Overrides?$/;
const GENERATORS = /\.(Sequence|Table|Generic)Generator$/;
const WITHOUT_SAY = /\.(Access|Embedded)$/;
const TUNING = /^@(BatchSize|Fetch|Cache|Lazy\w+)\b|\(fetch\)$/;

/** The elements in which they differ. */
export function differingElements({ type, values }: Annotation, stated: AnnotationValues): string[] {
  return [...new Set([...Object.keys(values), ...Object.keys(stated)])].filter((name) => {
    const usual = defaultOf(type, name) ?? [];
    const [wanted, given] = [itemsOf(values[name] ?? usual), itemsOf(stated[name] ?? usual)];
    return wanted.length !== given.length || !wanted.every((item) => given.some((other) => isSame(item, other)));
  });
}

function itemsOf<Item>(value: Item | Item[]): Item[] {
  return Array.isArray(value) ? value : [value];
}

function isSame(wanted: ElementValue, given: AnnotationValue): boolean {
  if (typeof wanted !== "object")
    return wanted === (typeof given === "string" ? given.replace(/^`(.*)`$/, '"$1"') : given);
  if (Array.isArray(wanted) || Array.isArray(given)) return false;
  if (wanted.kind !== "annotation") return given === (wanted.kind === "class" ? wanted.type : wanted.name);
  return typeof given === "object" && differingElements(wanted, given).length === 0;
}

function statedOn({ declaration: { className, name } }: Use, code: Code): StatedAnnotations | undefined {
  const access = code.persistentMembers(className).get(name);
  return access && code.onMember(className, name, access);
}

function isRequired(stated: StatedAnnotations): boolean {
  return [...stated.values()].some(({ optional }) => optional === false);
}

export function declaredIn(code: Code, words: Vocabulary): Declared {
  const isOverriddenAbove = ({ holder: { owner } }: Use): boolean =>
    owner !== null &&
    ([...(statedOn(owner, code)?.keys() ?? [])].some((type) => OVERRIDES.test(type)) || isOverriddenAbove(owner));
  return {
    has: (use) => statedOn(use, code) !== undefined,
    stores: (use, storage) =>
      !isOverriddenAbove(use) && statesStorage(use, storage, statedOn(use, code) ?? new Map(), words),
  };
}

function statesStorage(
  { attribute, role }: Use,
  storage: JpaStorage,
  stated: StatedAnnotations,
  words: Vocabulary,
): boolean {
  const { name, javaType } = attribute;
  const holdsValues = attribute.kind === "collection" && !("target" in attribute.element);
  const member = { name, javaType, id: role === "id", kind: holdsValues ? "element-collection" : "basic" } as const;
  const [wanted = words.jpa("Column"), second] = storageAnnotations(storage, member, words);
  const implied = storage.column ? { nullable: role === "id" || !isPrimitive(javaType) } : undefined;
  const given = stated.get(wanted.type) ?? implied;
  if (!given || second) return false;
  const effective: AnnotationValues = { ...given };
  if (storage.column && effective.name === name) delete effective.name;
  if (role === "id") delete effective.nullable;
  else if (isRequired(stated) && !storage.table) effective.nullable = false;
  return differingElements(wanted, effective).length === 0;
}

export interface Differences {
  /** As `@Lob`, or as `@ManyToOne(cascade)`. */
  grave: string[];
  /** They only change when and how it is loaded. */
  slight: string[];
  /** The name under which the entity has to define its generator. */
  generatorName: string | undefined;
}

/** What the annotations of a managed class say otherwise than this use needs, where no override helps. */
export function differencesAt(use: Use, fit: JpaFit, code: Code, words: Vocabulary): Differences | undefined {
  const stated = statedOn(use, code);
  if (!stated) return undefined;
  const { className } = use.declaration;
  const attribute = persistentAttribute([use], fit);
  const generator = use.role === "id" ? chooseGenerator([use], fit).generator : null;
  const named = statedAs(stated, "GeneratedValue")?.generator;
  const isDefined = [...stated.keys(), ...code.onClass(className).keys()].some((type) => GENERATORS.test(type));
  const defines = generator?.sequence ?? generator?.table ?? generator?.generic;
  const generatorName = typeof named === "string" && defines && !isDefined ? named : undefined;
  const own = generator && typeof named === "string" && defines ? { ...generator, name: named } : generator;
  const isAside = (type: string): boolean =>
    [STORAGE, OVERRIDES, WITHOUT_SAY].some((pattern) => pattern.test(type)) ||
    (type.endsWith(".Column") && attribute.kind !== "element-collection") ||
    (GENERATORS.test(type) && generatorName !== undefined) ||
    (/Generat(or|edValue)$/.test(type) && takesIdFromReference(use.holder.entity));
  const wanted = attributeAnnotations({ ...attribute, generator: own }, className, words).filter(
    ({ type }) => !isAside(type),
  );
  const all = wanted.flatMap((annotation) => {
    const given = stated.get(annotation.type);
    const name = simpleNameOf(annotation.type);
    if (!given) return `@${name}`;
    const counts = (element: string): boolean =>
      element === "optional" ? given.optional === false : !element.startsWith("target");
    return differingElements(annotation, given).flatMap((element) => (counts(element) ? `@${name}(${element})` : []));
  });
  for (const [type, values] of stated) {
    if (isAside(type) || wanted.some((annotation) => annotation.type === type)) continue;
    const isIdle =
      /\.(Basic|Temporal|Enumerated)$/.test(type) && !differingElements(words.jpa(simpleNameOf(type)), values)[0];
    if (!isIdle) all.push(`@${simpleNameOf(type)}`);
  }
  // No override replaces a collection table that is declared.
  if (
    statedAs(stated, "CollectionTable") &&
    fit.overrides
      .of(use.declaration)
      .rising.get(use)
      ?.some(({ storage }) => storage.table)
  )
    all.push("@CollectionTable");
  const isSlight = (text: string): boolean => TUNING.test(text);
  return { grave: all.filter((text) => !isSlight(text)), slight: all.filter(isSlight), generatorName };
}
