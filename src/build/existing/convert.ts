/** Turns the elements of hbm.xml into entities of the storage model. */

import { CLASS_TAGS } from "../../model/graph/hbm-elements.js";
import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { Feature } from "../../model/mapping/features.js";
import type { Entity } from "../../model/mapping/mapping.js";
import type { Column } from "../../model/mapping/sql.js";
import { ownAttributes } from "../../model/mapping/walk.js";
import type { TypeSettings } from "../../model/settings/settings.js";
import type { Run } from "../../rules/engine/run.js";
import { attempt } from "../../support/diagnostics.js";
import { packageOf } from "../classes/class-names.js";
import { helperPackageOf } from "../classes/converters.js";
import { BooleanConverters } from "./boolean-converters.js";
import { unmappedState } from "./classes.js";
import { addFeatures, type Conversion, type MappedClass, Unmappable } from "./conversion.js";
import { recordDecisions } from "./decisions.js";
import { CLASS_DEFINITIONS, type Defined, definedBy, typeDefinitionsIn } from "./definitions.js";
import { fillEntity, joinedKeyOf, scopeOf } from "./entities.js";
import { arrangeClasses, type Causes, type ClassElement, entityNameOf } from "./hierarchy.js";
import { identifierOf } from "./identifiers.js";
import { JavaTypes } from "./java-types.js";
import { HbmNode } from "./node.js";
import { evenOutSharedMembers } from "./shared-members.js";

export interface Converted extends Defined {
  /** Each parent before its subclasses. */
  entities: Entity[];
  /** The elements that are no entity's. */
  hbm: XmlElement[];
  converters: BooleanConverters;
  java: JavaTypes;
}

export interface Existing {
  /** By type id. */
  elements: ReadonlyMap<string, readonly XmlElement[]>;
  settings: ReadonlyMap<string, TypeSettings>;
  /** The rule that took them. */
  rule: string;
}

export function convert(graph: SchemaGraph | undefined, { elements, settings, rule }: Existing, run: Run): Converted {
  const { journal } = run;
  const java = new JavaTypes(graph);
  const all = [...elements].flatMap(([type, own]) =>
    own.map((element): ClassElement => ({ type, element, settings: settings.get(type) ?? {} })),
  );
  const shared = all.flatMap(({ element }) => (CLASS_TAGS.has(element.tag) ? [] : new HbmNode(element)));
  const causes: Causes = new Map();
  const converters = new BooleanConverters(helperPackageOf([...elements.keys()].map(packageOf)), run.hibernate);
  const { conversion, mapped } = withKeys(
    all.filter(({ element }) => CLASS_TAGS.has(element.tag)),
    causes,
    { ...run, java, booleanConverter: (type) => converters.classFor(type), ...typeDefinitionsIn(shared) },
  );

  const inner = mapped.flatMap((inside) =>
    inside.node.children(...CLASS_DEFINITIONS).map((node) => ({ node, inside })),
  );
  for (const each of mapped) attempt(journal.diagnostics, () => fillEntity(each, conversion));
  for (const step of [...conversion.later.columns, ...conversion.later.ends]) attempt(journal.diagnostics, step);
  evenOutSharedMembers(mapped, java);
  const defined = definedBy([...shared.map((node) => ({ node })), ...inner], conversion);
  for (const each of mapped) {
    const { entity, node } = each;
    addFeatures(entity, ...node.close());
    entity.skipped.push(...unmappedState(entity, ownAttributes(entity), entity.parent, java));
    entity.hbm = node.rewritten();
    refuseStraySettings(each, run);
    if (journal.keepsDecisions) recordDecisions(each, rule, journal);
  }
  defined.features.push(...[...causes].map(([each, reason]) => leaveOut(each, reason, rule, run)));
  const hbm = [...shared, ...causes.keys()].map(({ element }) => element);
  return { entities: mapped.map(({ entity }) => entity), hbm, converters, java, ...defined };
}

type Surroundings = Omit<Conversion, "classes" | "leftOut" | "keyOf" | "later">;

/** An entity whose id cannot be held is left out, and others may follow, so the ids are built until all hold. */
function withKeys(
  elements: ClassElement[],
  causes: Causes,
  around: Surroundings,
): { conversion: Conversion; mapped: MappedClass[] } {
  for (;;) {
    const faults = around.journal.diagnostics.length;
    const arranged = arrangeClasses(elements, causes, around.java, around);
    const conversion = conversionOf(arranged, causes, around);
    const before = causes.size;
    for (const [element, mapped] of arranged) {
      try {
        attempt(around.journal.diagnostics, () => conversion.keyOf(mapped));
      } catch (error) {
        if (!(error instanceof Unmappable)) throw error;
        if (!mapped.parent) causes.set(element, `only hbm.xml can say its id: ${error.feature.spelling}`);
      }
    }
    const failed = around.journal.diagnostics.slice(faults).some(({ severity }) => severity === "error");
    if (failed || causes.size === before) return { conversion, mapped: failed ? [] : [...arranged.values()] };
  }
}

function conversionOf(
  arranged: ReadonlyMap<ClassElement, MappedClass>,
  causes: Causes,
  around: Surroundings,
): Conversion {
  const classes = new Map<string, MappedClass>();
  for (const [element, mapped] of arranged) classes.set(element.type, mapped).set(entityNameOf(element), mapped);
  const keys = new Map<MappedClass, Column[]>();
  const underWay = new Set<MappedClass>();

  function build(mapped: MappedClass): Column[] {
    const { node, entity, parent } = mapped;
    const scope = scopeOf(mapped, conversion);
    if (!parent) entity.id = identifierOf(scope);
    else if (node.tag === "joined-subclass") entity.keyColumns = joinedKeyOf(node, parent, scope);
    else return keyOf(parent);
    return entity.id?.columns ?? entity.keyColumns;
  }

  function keyOf(mapped: MappedClass): Column[] {
    const known = keys.get(mapped);
    if (known) return known;
    if (underWay.has(mapped)) throw mapped.node.invalid(`The id of ${mapped.node.spell()} refers to itself.`);
    underWay.add(mapped);
    try {
      const key = build(mapped);
      keys.set(mapped, key);
      return key;
    } finally {
      underWay.delete(mapped);
    }
  }

  const leftOut = new Set([...causes.keys()].flatMap((element) => [element.type, entityNameOf(element)]));
  const conversion: Conversion = { ...around, classes, leftOut, keyOf, later: { columns: [], ends: [] } };
  return conversion;
}

function refuseStraySettings({ settings, settled, entity, node }: MappedClass, { journal, options }: Run): void {
  for (const member of Object.keys(settings.properties ?? {}).filter((path) => !settled.has(path))) {
    const message = `It has settings, and ${node.source.file} does not map it.`;
    journal.report("error", {
      code: "setting-refused",
      file: options.configFile,
      type: entity.type,
      member,
      message,
      fix: "Map it there first.",
    });
  }
}

function leaveOut(each: ClassElement, reason: string, rule: string, { journal }: Run): Feature {
  const node = new HbmNode(each.element);
  const name = entityNameOf(each);
  const { file, line } = node.source;
  journal.record({ id: each.type }, null, "role", `${name} stays in hbm.xml`, {
    rule,
    reason: `${reason} (${file}:${line})`,
  });
  return { ...node.hbmOnly(`it is left out: ${reason}`), spelling: `the entity ${name}` };
}
