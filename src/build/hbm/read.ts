/** Reads what the elements of hbm.xml state: each class's entity, and what they define for all classes. */

import { CLASS_TAGS } from "../../model/graph/hbm-elements.js";
import type { Feature } from "../../model/mapping/features.js";
import type { Column } from "../../model/mapping/sql.js";
import type { StatedMapping } from "../../model/mapping/stated.js";
import type { Run } from "../../rules/engine/run.js";
import { hbmXml } from "../../rules/existing/hbm-xml.js";
import { sortedBy } from "../../support/collections.js";
import { attempt, hasErrors } from "../../support/diagnostics.js";
import { packageOf } from "../classes/class-names.js";
import { helperPackageOf } from "../classes/converters.js";
import { classesOf, unmappedState } from "./classes.js";
import { recordDecisions } from "./decisions.js";
import { CLASS_DEFINITIONS, definedBy, typeDefinitionsIn } from "./definitions.js";
import { pairEnd } from "./ends.js";
import { fillEntity, joinedKeyOf, scopeOf } from "./entities.js";
import { arrangeClasses, type Causes, type ClassElement, entityNameOf, withoutParent } from "./hierarchy.js";
import { identifierOf } from "./identifiers.js";
import type { JavaTypes } from "./java-types.js";
import { HbmNode } from "./node.js";
import { resolveOrder } from "./ordering.js";
import { addFeatures, type HbmReading, type MappedClass, Unmappable } from "./reading.js";
import { refuseStraySettings } from "./settings.js";
import { evenOutSharedMembers } from "./shared-members.js";
import { resolvePropertyRef } from "./targets.js";

export function readHbm(
  elements: readonly ClassElement[],
  java: JavaTypes,
  run: Run,
  valueSettings: HbmReading["valueSettings"] = () => undefined,
): StatedMapping {
  const { journal } = run;
  const { diagnostics } = journal;
  const shared = elements.flatMap(({ element }) => (CLASS_TAGS.has(element.tag) ? [] : new HbmNode(element)));
  const reading: HbmReading = {
    ...run,
    ...typeDefinitionsIn(shared),
    java,
    classes: new Map(),
    leftOut: new Set(),
    converters: { helperPackage: helperPackageOf(elements.map(({ type }) => packageOf(type))), classes: new Map() },
    keyOf: (mapped) => keyOf(mapped, reading),
    propertyRefs: [],
    ends: [],
    renamedMembers: new Map(),
    valueSettings,
  };
  const causes: Causes = new Map();
  const mapped = identifiedClasses(elements, causes, reading);

  const inner = mapped.flatMap((inside) =>
    inside.node.children(...CLASS_DEFINITIONS).map((node) => ({ node, inside })),
  );
  for (const each of mapped) attempt(diagnostics, () => fillEntity(each, reading));
  for (const each of reading.propertyRefs) attempt(diagnostics, () => resolvePropertyRef(each));
  for (const end of reading.ends) resolveOrder(end);
  for (const end of reading.ends) attempt(diagnostics, () => pairEnd(end));
  if (!run.options.forAnnotations) evenOutSharedMembers(mapped, java);
  const defined = definedBy([...shared.map((node) => ({ node })), ...inner], reading);
  for (const each of mapped) {
    const { entity, node } = each;
    addFeatures(entity, ...node.close());
    entity.skipped.push(...unmappedState(entity, java));
    entity.hbm = node.rewritten();
    refuseStraySettings(each, run);
    if (journal.keepsDecisions) recordDecisions(each, journal);
  }
  const ignored = new Set<string | undefined>();
  for (const [each, reason] of causes) {
    const isIgnored = each.settings.role === "ignored" || ignored.has(each.element.attributes?.extends);
    if (isIgnored) ignored.add(entityNameOf(each));
    defined.features.push({ ...leaveOut(each, reason, reading), ...(isIgnored && { minor: true }) });
  }

  const entities = mapped.map(({ entity }) => entity);
  const { helperPackage, classes } = reading.converters;
  const converters = sortedBy(classes.values(), ({ className }) => className);
  return {
    entities,
    classes: classesOf(entities, java),
    ...(converters[0] && { converters: { helperPackage, json: null, classes: converters } }),
    details: { ...defined, hbm: [...shared, ...causes.keys()].map(({ element }) => element) },
  };
}

/** The classes with their ids, each parent before its subclasses. One whose id cannot be held is left out, with those. */
function identifiedClasses(elements: readonly ClassElement[], causes: Causes, reading: HbmReading): MappedClass[] {
  const { classes, leftOut, java, journal } = reading;
  const known = journal.diagnostics.length;
  const classElements = elements.filter(({ element }) => CLASS_TAGS.has(element.tag));
  const arranged = arrangeClasses(classElements, causes, java, reading);
  const namesOf = (element: ClassElement): string[] => [element.type, entityNameOf(element)];
  for (const name of [...causes.keys()].flatMap(namesOf)) leftOut.add(name);
  for (const [element, mapped] of arranged) for (const name of namesOf(element)) classes.set(name, mapped);

  const lost = new Set<MappedClass | undefined>();
  for (const [element, mapped] of arranged) {
    try {
      attempt(journal.diagnostics, () => keyOf(mapped, reading));
    } catch (error) {
      if (!(error instanceof Unmappable)) throw error;
      if (!mapped.parent) causes.set(element, `only hbm.xml can say its id: ${error.feature.spelling}`);
    }
  }
  for (const [element, mapped] of arranged) {
    if (lost.has(mapped.parent)) causes.set(element, withoutParent(mapped.node.required("extends")));
    if (!causes.has(element)) continue;
    lost.add(mapped);
    for (const name of namesOf(element)) {
      classes.delete(name);
      leftOut.add(name);
    }
  }
  return hasErrors(journal.diagnostics.slice(known)) ? [] : [...arranged.values()].filter((each) => !lost.has(each));
}

function keyOf(mapped: MappedClass, reading: HbmReading): Column[] {
  const { node, entity, parent } = mapped;
  if (parent && node.tag !== "joined-subclass") return keyOf(parent, reading);
  if (entity.id || entity.keyColumns[0]) return entity.id?.columns ?? entity.keyColumns;
  if (mapped.isReadingKey) throw node.invalid(`The id of ${node.spell()} refers to itself.`);
  mapped.isReadingKey = true;
  try {
    if (parent) entity.keyColumns = joinedKeyOf(node, parent, scopeOf(mapped, reading));
    else entity.id = identifierOf(scopeOf(mapped, reading));
  } finally {
    mapped.isReadingKey = false;
  }
  return entity.id?.columns ?? entity.keyColumns;
}

function leaveOut(each: ClassElement, reason: string, { journal, java }: HbmReading): Feature {
  const node = new HbmNode(each.element);
  const name = entityNameOf(each);
  const grounds = { rule: hbmXml.name, reason: `${reason} (${node.source.file}:${node.source.line})` };
  journal.record({ id: each.type }, null, "role", `${name} stays in hbm.xml`, grounds);
  const facts = { kind: "hbm-only", effect: `it is left out: ${reason}`, element: each.element } as const;
  const isInterface = node.peek("name") && java.schemaOf(each.type)?.["x-type"].kind === "interface";
  const fix = isInterface ? "Make the interface an abstract class, and it converts with its subclasses." : undefined;
  return { ...node.feature({ ...facts, fix }), spelling: `the entity ${name}` };
}
