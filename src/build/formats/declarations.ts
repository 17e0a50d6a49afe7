/**
 * The other side of the mapping: each member as its class declares it, once, beside each use of it. It is read-only,
 * and stands apart from `Mapping`, which has to stay plain data that a program may copy or edit before it renders.
 */

import type { Attribute, ComponentValue, Entity, JavaClass, Mapping, Skipped } from "../../model/mapping/mapping.js";
import { allEntities, ownAttributes } from "../../model/mapping/walk.js";
import { append } from "../../support/collections.js";

/** An entity, or one use of a component. */
export interface Holder {
  readonly className: string;
  readonly entity: Entity;
  /** The attribute that holds the component. */
  readonly owner: Use | null;
  /** It is the key of its owner, a map. */
  readonly isKey: boolean;
  readonly uses: readonly Use[];
  readonly skipped: readonly Skipped[];
}

export interface Use {
  readonly attribute: Attribute;
  readonly role: "id" | "version" | "plain";
  readonly holder: Holder;
  readonly declaration: Declaration;
  /** The components that it holds. */
  readonly parts: readonly Holder[];
}

export type Uses = readonly [Use, ...Use[]];

export interface Declaration {
  readonly className: string;
  readonly name: string;
  readonly uses: readonly Use[];
  /** Its one holder has it from a class that is not among its unmapped superclasses. */
  readonly isStray: boolean;
}

interface OpenHolder extends Holder {
  readonly uses: OpenUse[];
}

interface OpenUse extends Use {
  declaration: OpenDeclaration;
  readonly parts: Holder[];
}

interface OpenDeclaration extends Declaration {
  uses: OpenUse[];
}

export class Declarations {
  readonly classes: ReadonlyMap<string, JavaClass>;
  /** By class name. */
  readonly entities: ReadonlyMap<string, Holder>;
  readonly all: readonly Declaration[];
  private readonly holders: Map<string, OpenHolder[]> = new Map();
  /** By class name, then member name. */
  private readonly byClass: Map<string, Map<string, OpenDeclaration>> = new Map();
  private readonly strays: OpenDeclaration[] = [];
  private readonly inherited: Set<string> = new Set();
  /** The classes that a mapped class inherits from. */
  readonly superclasses: ReadonlySet<string> = this.inherited;

  constructor(mapping: Mapping) {
    this.classes = new Map(mapping.classes.map((javaClass) => [javaClass.className, javaClass]));
    this.entities = new Map(allEntities(mapping).map((entity) => [entity.className, this.holderOf(entity)]));
    const inClasses = [...this.byClass.values()].flatMap((byName) => [...byName.values()]);
    for (const declaration of inClasses) this.adoptRedeclarations(declaration);
    this.all = [...inClasses, ...this.strays];
  }

  declaredIn(className: string): Declaration[] {
    return [...(this.byClass.get(className)?.values() ?? [])];
  }

  /** The holders that are or extend the class, without an entity between. */
  holdersOf(className: string): readonly Holder[] {
    return this.holders.get(className) ?? [];
  }

  /** The uses along a dotted path from an entity, whose first step may be inherited; empty if there is no such path. */
  follow(className: string, path: string): Use[] {
    const [first, ...rest] = path.split(".");
    const steps: Use[] = [];
    let use: Use | undefined;
    for (let at = this.entities.get(className); at && !use; at = this.entities.get(at.entity.parent ?? "")) {
      use = useNamed(at, first);
    }
    for (const name of rest) {
      if (use) steps.push(use);
      use = useNamed(use?.parts.at(-1), name);
    }
    return use ? [...steps, use] : [];
  }

  /** A class and the base classes above it, up to the next entity. */
  private chainOf(className: string): Set<string> {
    const chain = new Set([className]);
    let base = this.superclassOf(className);
    for (; base && base.role !== "entity" && !chain.has(base.className); base = this.superclassOf(base.className)) {
      chain.add(base.className);
    }
    return chain;
  }

  private superclassOf(className: string): JavaClass | undefined {
    return this.classes.get(this.classes.get(className)?.superclass ?? "");
  }

  private holderOf(entity: Entity): Holder {
    const { className, skipped } = entity;
    const holder: OpenHolder = { className, entity, owner: null, isKey: false, uses: [], skipped };
    this.fill(holder, ownAttributes(entity));
    return holder;
  }

  private fill(holder: OpenHolder, attributes: Attribute[]): void {
    const chain = this.chainOf(holder.className);
    for (const name of chain) {
      append(this.holders, name, holder);
      if (name !== holder.className) this.inherited.add(name);
    }
    for (const attribute of attributes) {
      const declaration = chain.has(attribute.declaredIn) ? this.declarationOf(attribute) : this.strayOf(attribute);
      const use: OpenUse = { attribute, role: roleOf(attribute, holder), holder, declaration, parts: [] };
      declaration.uses.push(use);
      holder.uses.push(use);
      if (attribute.kind === "component") this.addPart(use, attribute, false);
      if (attribute.kind !== "collection") continue;
      if (attribute.mapKey?.kind === "component") this.addPart(use, attribute.mapKey, true);
      if (attribute.element.kind === "component") this.addPart(use, attribute.element, false);
    }
  }

  private addPart(owner: OpenUse, { className, attributes, skipped }: ComponentValue, isKey: boolean): void {
    const part: OpenHolder = { className, entity: owner.holder.entity, owner, isKey, uses: [], skipped };
    owner.parts.push(part);
    this.fill(part, attributes);
  }

  private declarationOf({ declaredIn: className, name }: Attribute): OpenDeclaration {
    const byName = this.byClass.get(className) ?? new Map<string, OpenDeclaration>();
    const declaration = byName.get(name) ?? { className, name, uses: [], isStray: false };
    this.byClass.set(className, byName.set(name, declaration));
    return declaration;
  }

  private strayOf({ declaredIn: className, name }: Attribute): OpenDeclaration {
    const stray = { className, name, uses: [], isStray: true };
    this.strays.push(stray);
    return stray;
  }

  /** A subclass that declares a base's member again only uses it. */
  private adoptRedeclarations(declaration: OpenDeclaration): void {
    const holders = this.holders.get(declaration.className) ?? [];
    if (declaration.uses.length === 0 || declaration.uses.length >= holders.length) return;
    for (const holder of holders) {
      const use = useNamed(holder, declaration.name);
      if (!use || use.declaration === declaration) continue;
      if (!this.chainOf(use.declaration.className).has(declaration.className)) continue;
      use.declaration.uses = use.declaration.uses.filter((other) => other !== use);
      use.declaration = declaration;
      declaration.uses.push(use);
    }
  }
}

function roleOf(attribute: Attribute, { entity, owner }: Holder): Use["role"] {
  if (owner) return "plain";
  if (attribute === entity.version) return "version";
  return entity.id?.attributes.some((part) => part === attribute) ? "id" : "plain";
}

function useNamed<U extends Use>(holder: { uses: readonly U[] } | undefined, name: string | undefined): U | undefined {
  return holder?.uses.find((use) => use.attribute.name === name);
}

/** The attributes from the entity's own down to this one. */
export function stepsTo(use: Use): Attribute[] {
  const steps: Attribute[] = [];
  for (let step: Use | null = use; step; step = step.holder.owner) steps.push(step.attribute);
  return steps.reverse();
}

/** `home.geo.lat`, from the entity. */
export function pathOf(use: Use): string {
  return stepsTo(use)
    .map(({ name }) => name)
    .join(".");
}

/** `Person.home`, or `Person` for the entity itself. */
export function describeHolder({ entity, owner }: Holder): string {
  return owner ? `${entity.simpleName}.${pathOf(owner)}` : entity.simpleName;
}

export function describeUse(use: Use): string {
  return `${describeHolder(use.holder)}.${use.attribute.name}`;
}
