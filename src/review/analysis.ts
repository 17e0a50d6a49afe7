/** One run of `map`, indexed for the page's questions. */

import { mapAndFit } from "../app/explain/decisions.js";
import type { MapOptions } from "../app/pipeline/map.js";
import type { TargetFormat } from "../model/capabilities/formats.js";
import type { SchemaGraph } from "../model/graph/vocabulary.js";
import type { Attribute, Entity, JavaClass, Mapping } from "../model/mapping/mapping.js";
import { allEntities, componentsOf, deepAttributes, ownAttributes } from "../model/mapping/walk.js";
import type { Decision } from "../rules/engine/decision.js";
import { append, compareText, groupBy } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostics.js";
import type { TypeSummary } from "./protocol.js";

export class Analysis {
  readonly mapping: Mapping;
  readonly diagnostics: Diagnostic[];
  readonly guesses: Decision[];
  /** By type id, as are the next three. */
  readonly decisions: Map<string, Decision[]>;
  readonly classes: Map<string, JavaClass>;
  readonly entities: Map<string, Entity>;
  private readonly guessesByType: Map<string, Decision[]>;
  /** By class name, as are the next two. */
  private readonly typeIds: Map<string, string>;
  private readonly attributes = new Map<string, Map<string, Attribute>>();
  private readonly holders = new Map<string, Entity[]>();

  constructor(
    readonly graph: SchemaGraph,
    readonly options: MapOptions,
    readonly formats: readonly TargetFormat[],
  ) {
    const { mapping, decisions, diagnostics } = mapAndFit(graph, options, formats);
    this.mapping = mapping;
    this.diagnostics = diagnostics;
    this.decisions = groupBy(decisions, (decision) => decision.type);
    // The class of a union that only a member declares is no type, and so takes no settings.
    const classes = mapping.classes.filter(
      ({ type, role, alternatives }) => this.graph.types.has(type) || (role !== "enum" && !alternatives),
    );
    this.classes = new Map(classes.map((javaClass) => [javaClass.type, javaClass]));
    // A member's question can cost data, and most types that are not mapped were never meant to be.
    const urgency = ({ type, member }: Decision): number => (member !== null ? 0 : this.classes.has(type) ? 1 : 2);
    this.guesses = decisions
      .filter(({ guess }) => guess)
      .sort((a, b) => urgency(a) - urgency(b) || compareText(a.type, b.type));
    this.guessesByType = groupBy(this.guesses, (decision) => decision.type);
    this.typeIds = new Map(classes.map((javaClass) => [javaClass.className, javaClass.type]));
    this.entities = new Map(allEntities(mapping).map((entity) => [entity.type, entity]));
    for (const entity of this.entities.values()) this.indexAttributes(entity);
  }

  /** Every type that was decided on or mapped, and those that only the config still has. */
  types(): string[] {
    const unknown = this.diagnostics.filter(({ code, type }) => code === "unknown-name" && type === undefined);
    const stale = Object.keys(this.options.types ?? {}).filter((name) =>
      unknown.some(({ message }) => message.includes(`names "${name}"`)),
    );
    return [...new Set([...this.decisions.keys(), ...this.classes.keys(), ...stale])];
  }

  summaryOf(id: string): TypeSummary {
    const name = this.graph.types.get(id)?.title ?? id;
    const role = this.classes.get(id)?.role ?? "unmapped";
    return { id, name, role: role === "json" ? "component" : role, questions: this.guessesOf(id).length };
  }

  guessesOf(type: string): Decision[] {
    return this.guessesByType.get(type) ?? [];
  }

  typeOf(className: string): string | undefined {
    return this.typeIds.get(className);
  }

  /** An entity's attributes, or those of a component or a base as its first use has them. */
  attributesOf(type: string): Attribute[] {
    return [...(this.attributes.get(this.classes.get(type)?.className ?? "")?.values() ?? [])];
  }

  /** The entities whose XML shows the type. */
  holdersOf(type: string): Entity[] {
    const entity = this.entities.get(type);
    return entity ? [entity] : (this.holders.get(this.classes.get(type)?.className ?? "") ?? []);
  }

  /** The entity, then its parent, and so on to the root. */
  lineageOf(entity: Entity): Entity[] {
    const lineage = [entity];
    for (const { parent } of lineage) {
      const next = this.entities.get(this.typeOf(parent ?? "") ?? "");
      if (next) lineage.push(next);
    }
    return lineage;
  }

  private indexAttributes(entity: Entity): void {
    const own = ownAttributes(entity);
    for (const attribute of own) this.addAttribute(entity.className, attribute);
    for (const attribute of deepAttributes(own)) {
      if (attribute.declaredIn !== entity.className) this.addAttribute(attribute.declaredIn, attribute);
      this.addHolder(attribute.declaredIn, entity);
      if (attribute.kind === "basic") this.addHolder(attribute.type.javaType, entity);
      if (attribute.kind === "collection" && attribute.element.kind === "basic")
        this.addHolder(attribute.element.type.javaType, entity);
      for (const component of componentsOf(attribute)) {
        this.addHolder(component.className, entity);
        for (const inner of component.attributes) this.addAttribute(component.className, inner);
      }
    }
  }

  private addAttribute(className: string, attribute: Attribute): void {
    const known = this.attributes.get(className) ?? new Map<string, Attribute>();
    if (!known.has(attribute.sourceName)) known.set(attribute.sourceName, attribute);
    this.attributes.set(className, known);
  }

  private addHolder(className: string, entity: Entity): void {
    if (this.typeIds.has(className) && this.holders.get(className)?.at(-1) !== entity)
      append(this.holders, className, entity);
  }
}
