/** Makes an entity of each class's element, without members yet, and finds those that no other format can hold. */
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { Entity } from "../../model/mapping/mapping.js";
import type { Inheritance, TypeSettings } from "../../model/settings/settings.js";
import type { Run } from "../../rules/engine/run.js";
import { groupBy } from "../../support/collections.js";
import { attempt } from "../../support/diagnostics.js";
import { packageOf } from "../classes/class-names.js";
import { tableOf } from "./columns.js";
import type { JavaTypes } from "./java-types.js";
import { HbmNode } from "./node.js";
import { addFeatures, lineageOf, type MappedClass } from "./reading.js";
import { applyTypeSettings } from "./settings.js";

/** One class's element, with the id of the type that holds it. */
export interface ClassElement {
  type: string;
  element: XmlElement;
  settings: TypeSettings;
}

/** Why an element is left out. It reads on from "because". */
export type Causes = Map<ClassElement, string>;

const STRATEGIES: Readonly<Record<string, Inheritance>> = {
  subclass: "single-table",
  "joined-subclass": "joined",
  "union-subclass": "table-per-class",
};

export function entityNameOf({ element, type }: ClassElement): string {
  return element.attributes?.["entity-name"] ?? type;
}

function simpleName(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

/** Each parent comes before its subclasses. `causes` gains the elements that cannot be entities. */
export function arrangeClasses(
  elements: readonly ClassElement[],
  causes: Causes,
  java: JavaTypes,
  run: Run,
): Map<ClassElement, MappedClass> {
  const chosen = chooseElements(elements, causes, run);
  const byName = new Map(elements.map((each) => [entityNameOf(each), each]));
  const namesakes = groupBy(chosen.values(), (each) => simpleName(entityNameOf(each)));
  const arranged = new Map<ClassElement, MappedClass>();
  const visited = new Set<ClassElement>();

  function visit(each: ClassElement): MappedClass | undefined {
    if (visited.has(each) || causes.has(each)) return arranged.get(each);
    visited.add(each);
    const node = new HbmNode(each.element);
    const parentName = node.tag === "class" ? undefined : node.required("extends");
    const parentElement =
      parentName === undefined
        ? undefined
        : (byName.get(parentName) ?? byName.get(simpleName(parentName)) ?? chosen.get(parentName));
    const parent = parentElement && visit(parentElement);
    const superclass = java
      .lineOf(each.type)
      .slice(1)
      .flatMap((name) => chosen.get(name) ?? [])
      .find(visit);
    const cause =
      (each.settings.role === "ignored" ? "a setting leaves it in hbm.xml" : undefined) ??
      limitOf(node, each.type, java, run) ??
      inheritanceLimit(node, parentName, parent, java.areKnown ? superclass && arranged.get(superclass) : parent);
    if (cause) {
      causes.set(each, cause);
      return undefined;
    }
    applyTypeSettings(node, each.settings, run);
    const fullName = entityNameOf(each);
    const name = namesakes.get(simpleName(fullName))?.length === 1 ? simpleName(fullName) : fullName;
    const mapped = {
      node,
      parent,
      entity: entityOf(each.type, name, node, parent, java),
      groups: new Map(),
      settings: each.settings,
      settled: new Set<string>(),
    };
    arranged.set(each, mapped);
    for (const ancestor of parent ? lineageOf(parent) : []) ancestor.entity.inheritance = mapped.entity.inheritance;
    return mapped;
  }

  for (const each of chosen.values()) attempt(run.journal.diagnostics, () => visit(each));
  return arranged;
}

/** By class. JPA maps a class once, so the element without an entity name is taken, else the first. */
function chooseElements(
  elements: readonly ClassElement[],
  causes: Causes,
  { journal }: Run,
): Map<string, ClassElement> {
  const chosen = new Map<string, ClassElement>();
  for (const [type, all] of groupBy(elements, (each) => each.type)) {
    const first = all.find((each) => entityNameOf(each) === type) ?? all[0];
    if (!first) continue;
    chosen.set(type, first);
    const other = `${first.element.file}:${first.element.line}`;
    for (const each of all.filter((candidate) => candidate !== first)) {
      causes.set(each, `JPA maps a class once, and ${other} maps this one`);
      if (entityNameOf(each) !== entityNameOf(first)) continue;
      const { file, line } = each.element;
      const fix = "Leave one of the two files out of the inputs.";
      journal.report("error", { code: "invalid-mapping", file, line, type, message: `${other} maps it too.`, fix });
    }
  }
  return chosen;
}

function limitOf(node: HbmNode, type: string, java: JavaTypes, { options }: Run): string | undefined {
  if (node.attribute("name") === undefined) return "it has no class: its instances are maps";
  if (java.schemaOf(type)?.["x-type"].kind === "interface")
    return "it is an interface, and an entity of JPA's is a class";
  if (!options.forAnnotations && (node.peek("subselect") ?? node.child("subselect")))
    return "its table is a subselect, for which the database needs a view";
  return undefined;
}

export function withoutParent(name: string): string {
  return `it extends ${name}, which no hbm.xml maps, or which is left out`;
}

/** JPA takes the hierarchy from the Java classes, and has one strategy for all of it. */
function inheritanceLimit(
  node: HbmNode,
  parentName: string | undefined,
  parent: MappedClass | undefined,
  superclass: MappedClass | undefined,
): string | undefined {
  if (parentName !== undefined && !parent) return withoutParent(parentName);
  if (parent !== superclass) {
    const inJava = superclass ? `extends ${superclass.entity.simpleName}` : "extends no entity";
    const inXml = parent ? `a subclass of ${parent.entity.simpleName}` : "a root";
    return `its class ${inJava}, which JPA would follow, and hbm.xml maps it as ${inXml}`;
  }
  const strategy = parent?.entity.inheritance;
  return strategy && strategy !== STRATEGIES[node.tag]
    ? `its hierarchy has the strategy ${strategy}, and JPA allows only one`
    : undefined;
}

function entityOf(
  className: string,
  name: string,
  node: HbmNode,
  parent: MappedClass | undefined,
  java: JavaTypes,
): Entity {
  const schema = java.schemaOf(className);
  const facts = schema?.["x-type"];
  node.ignore("schema", "catalog");
  if (node.peek("proxy") === className) node.ignore("proxy");
  const entity: Entity = {
    type: className,
    name,
    className,
    simpleName: schema?.title ?? simpleName(className),
    packageName: packageOf(className),
    description: null,
    abstract: facts?.abstract ?? false,
    lazy: node.flag("lazy") ?? true,
    parent: parent?.entity.className ?? null,
    inheritance: STRATEGIES[node.tag] ?? null,
    table: node.tag === "subclass" ? null : tableOf(node, simpleName(node.peek("entity-name") ?? className)),
    keyColumns: [],
    discriminator: null,
    discriminatorValue: null,
    id: null,
    version: null,
    attributes: [],
    skipped: [],
    subclasses: [],
    source: node.source,
  };
  if ((node.attribute("entity-name") ?? className) !== className) {
    addFeatures(
      entity,
      node.hbmOnly("only queries know it by that name, and a Session's methods need its class", "entity-name"),
    );
  }
  if (!entity.lazy) {
    addFeatures(entity, {
      ...node.hbmOnly("references to it are eager, and only getReference gives a proxy", "lazy"),
      minor: true,
    });
  }
  return entity;
}
