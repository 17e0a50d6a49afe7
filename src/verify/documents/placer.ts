/** Follows a document through the mapping, to see where each of its values goes. */

import type { Node } from "jsonc-parser";
import type { JsonClass } from "../../model/mapping/json-model.js";
import type { Attribute, CollectionAttribute, Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities, ancestryOf, ownAttributes } from "../../model/mapping/walk.js";
import type { JsonPath } from "../../read/jsonc.js";
import { memberOf, membersOf } from "./samples.js";

export interface PlacedDocument {
  /** Its values that are not null, a list or an object, and those of them that get a column of their own. */
  leaves: number;
  inColumns: number;
  /** The objects in it that have an id. `key` is the same for two that share a row. */
  identified: { path: JsonPath; key: string; entity: Entity }[];
  /** Text that is longer than its column. */
  overlong: { path: JsonPath; length: number }[];
}

type Held = Attribute | CollectionAttribute["element"];

export class DocumentPlacer {
  readonly entities: ReadonlyMap<string, Entity>;
  private readonly json: ReadonlyMap<string, JsonClass>;
  private readonly members = new Map<Entity, ReadonlyMap<string, Attribute>>();

  constructor(mapping: Mapping) {
    this.entities = new Map(allEntities(mapping).map((entity) => [entity.className, entity]));
    this.json = new Map(mapping.json?.classes.map((type) => [type.className, type]));
  }

  /** The entities that declare most of a document's members and have fewest others. None if no entity declares any. */
  bestFits(document: Node): Entity[] {
    const scored = [...this.entities.values()]
      .filter(({ className, abstract }) => !abstract && !this.json.get(className)?.document?.options)
      .map((entity) => ({ entity, score: this.fit(this.membersOf(entity), document) }));
    const best = scored.reduce((most, { score }) => Math.max(most, score), 0);
    return scored.filter(({ score }) => score === best && best > 0).map(({ entity }) => entity);
  }

  place(document: Node, entity: Entity): PlacedDocument {
    const placement: PlacedDocument = { leaves: 0, inColumns: 0, identified: [], overlong: [] };
    this.visit(document, { kind: "one-to-many", target: entity.className }, [], "", placement);
    return placement;
  }

  private fit(members: ReadonlyMap<string, Attribute>, object: Node): number {
    const declared = membersOf(object).filter(([name]) => members.has(name)).length;
    return declared === 0 ? 0 : declared + 1 / (members.size + 1);
  }

  private membersOf(entity: Entity): ReadonlyMap<string, Attribute> {
    const parent = this.entities.get(entity.parent ?? "");
    const members =
      this.members.get(entity) ??
      new Map([...(parent ? this.membersOf(parent) : []), ...bySourceName(ownAttributes(entity))]);
    this.members.set(entity, members);
    return members;
  }

  private membersIn(held: Held): ReadonlyMap<string, Attribute> | undefined {
    const entity = "target" in held ? this.entities.get(held.target) : undefined;
    return held.kind === "component" ? bySourceName(held.attributes) : entity && this.membersOf(entity);
  }

  /** `owner` is the key of the nearest object around the value that has one. */
  private visit(node: Node, declared: Held | undefined, path: JsonPath, owner: string, into: PlacedDocument): void {
    if (node.type === "null") return;
    const held = declared && this.chosen(node, declared);
    if (node.type !== "object" && node.type !== "array") {
      into.leaves++;
      if (held?.kind !== "basic" || isFreeForm(held.type.javaType)) return;
      into.inColumns++;
      const length =
        held.type.large || held.type.javaType !== "java.lang.String"
          ? undefined
          : (held.column.length ?? DEFAULT_LENGTH);
      if (length && node.type === "string" && [...node.value].length > length) into.overlong.push({ path, length });
      return;
    }
    const key = this.identify(node, held, path, owner, into);
    const members = held && this.membersIn(held);
    const element = held?.kind === "collection" ? held.element : undefined;
    for (const [step, value] of node.type === "array" ? (node.children ?? []).entries() : membersOf(node)) {
      this.visit(value, element ?? members?.get(String(step)), [...path, step], key, into);
    }
  }

  private identify(node: Node, held: Held | undefined, path: JsonPath, owner: string, into: PlacedDocument): string {
    const entity = held && "target" in held ? this.entities.get(held.target) : undefined;
    if (!entity) return owner;
    const root = ancestryOf(entity, (className) => this.entities.get(className)).at(-1) ?? entity;
    const document = this.json.get(entity.className)?.document;
    const names = document?.uid ?? root.id?.attributes.map(({ sourceName }) => sourceName) ?? [];
    const ids = names.flatMap((name) => memberOf(node, name)?.value ?? []);
    if (ids.length === 0 || (document?.place === "part" && path.length === 0)) return owner;
    const key = `${document?.place === "part" ? owner : ""} ${root.className} ${ids.join()}`;
    into.identified.push({ path, key, entity });
    return key;
  }

  /** The subclass that a discriminator names, or the option of a choice that fits best. */
  private chosen(node: Node, held: Held): Held | undefined {
    const json = this.json.get("target" in held ? held.target : held.kind === "component" ? held.className : "");
    if (json?.discriminator) {
      const tag = String(memberOf(node, json.discriminator.property)?.value);
      const named = json.discriminator.classes.find(({ tags }) => tags.includes(tag));
      return named ? { kind: "one-to-many", target: named.className } : held;
    }
    if (!json?.document?.options) return held;
    const { options: signs, rowKey } = json.document;
    const score = (option: Attribute): number => {
      if (option.kind === "basic") return node.children ? 0 : 1;
      if (option.kind === "collection") return node.type === (option.mapKey ? "object" : "array") ? 1 : -1;
      if (node.type !== "object") return -1;
      const tags = signs.find(({ name }) => name === option.sourceName)?.tags ?? [];
      const isWrong = ([name, { value }]: [string, Node]): boolean =>
        tags.some((tag) => tag.startsWith(`${name}=`)) && !tags.includes(`${name}=${value}`);
      return membersOf(node).some(isWrong) ? 0.5 : this.fit(this.membersIn(option) ?? new Map(), node) + 0.75;
    };
    const options = [...(this.membersIn(held)?.values() ?? [])].filter(({ sourceName }) => sourceName !== rowKey);
    const best = options
      .map((option) => ({ option, score: score(option) }))
      .sort((a, b) => b.score - a.score)[0]?.option;
    return best && this.chosen(node, best);
  }
}

const DEFAULT_LENGTH = 255;

function bySourceName(attributes: readonly Attribute[]): Map<string, Attribute> {
  return new Map(attributes.map((attribute) => [attribute.sourceName, attribute]));
}

function isFreeForm(javaType: string): boolean {
  return javaType === "java.lang.Object";
}
