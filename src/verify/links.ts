/** What a program expects of an association: which ends it keeps in step, and what saving and deleting reach. */
import { allowsNull } from "../model/graph/shape.js";
import type { Attribute, CollectionAttribute, Entity, Mapping, ToOneAttribute } from "../model/mapping/mapping.js";
import { allEntities, ancestryOf, hasCascade, ownAttributes, targetOf } from "../model/mapping/walk.js";
import type { Cascade } from "../model/settings/settings.js";
import { append } from "../support/collections.js";
import { singular } from "../support/plurals.js";
import { wordsOf } from "../support/words.js";
import { type DeclaredTypes, targetsOf } from "./declared-types.js";
import { elementSchemaOf } from "./declared-values.js";
import type { LinkPlan, ValuePlan } from "./job.js";
import type { Topic } from "./stated-topics.js";

type Association = ToOneAttribute | CollectionAttribute;

interface End {
  entity: Entity;
  path: string;
  attribute: Association;
}

const ROW_WORD = /^(line|item|entry|detail|row|position)$/;

export class Links {
  private readonly entities: Map<string, Entity>;
  private readonly ends: Map<Attribute, End> = new Map();
  private readonly opposites: Map<Attribute, End> = new Map();
  private readonly holders: Map<string, ValuePlan[]> = new Map();

  constructor(
    mapping: Mapping,
    private readonly types: DeclaredTypes,
    isStored: (entity: Entity, path: string) => boolean,
  ) {
    this.entities = new Map(allEntities(mapping).map((entity) => [entity.className, entity]));
    for (const entity of this.entities.values()) {
      for (const end of endsIn(entity, ownAttributes(entity), "")) {
        if (isStored(entity, end.path)) this.ends.set(end.attribute, end);
      }
    }
    const byPath = new Map([...this.ends.values()].map((end) => [`${end.entity.className}#${end.path}`, end]));
    for (const end of this.ends.values()) {
      const { mappedBy } = end.attribute;
      const ancestry = mappedBy === null ? [] : this.ancestryOf(targetOf(end.attribute));
      const [other] = ancestry.flatMap(({ className }) => byPath.get(`${className}#${mappedBy}`) ?? []);
      if (other && this.canHold(other, end.entity)) {
        this.opposites.set(end.attribute, other).set(other.attribute, end);
      } else if (holdsItsElements(end.attribute)) {
        const holder = { javaType: end.entity.className, required: true, link: { back: end.path } };
        append(this.holders, targetOf(end.attribute) ?? "", holder);
      }
    }
  }

  entityOf(className: string | null | undefined): Entity | undefined {
    return this.entities.get(className ?? "");
  }

  /** The entity and its parents, nearest first. */
  ancestryOf(className: string | undefined): Entity[] {
    return ancestryOf(this.entityOf(className), (parent) => this.entityOf(parent));
  }

  /** The owners of the collections outside which an entity cannot be saved. */
  holdersOf({ className }: Entity): ValuePlan[] {
    return this.ancestryOf(className).flatMap((entity) => this.holders.get(entity.className) ?? []);
  }

  /** Whether it leads from a part to the owner that it cannot exist without. */
  leadsToOwner(attribute: ToOneAttribute): boolean {
    const other = this.opposites.get(attribute);
    return other !== undefined && hasCascade(other.attribute, "remove") && isMandatory(attribute);
  }

  /** The mapping's deletes are expected only where the source shows a part, or a setting or a warning has spoken. */
  planOf(attribute: Association, stated: ReadonlySet<Topic>): LinkPlan {
    const isStated = stated.has("lifecycle");
    const other = this.opposites.get(attribute);
    const ownsElements = attribute.kind === "collection" && attribute.element.kind === "one-to-many";
    const mayBePart = isStated || stated.has("parts") || this.showsPart(attribute);
    const isSingle = attribute.kind === "one-to-one" || columnsOf(attribute).some((each) => each.unique);
    const hasWayBack = other !== undefined || attribute.mappedBy !== null;
    const isExclusive = ownsElements ? hasWayBack || mayBePart || stated.has("owner") : isSingle;
    const cascades = (cascade: Cascade): boolean => (isStated || isExclusive) && hasCascade(attribute, cascade);
    const removes = (cascade: Cascade): boolean => mayBePart && cascades(cascade);
    const isPart = !isStated && (this.isDeclaredPart(attribute) || removes("remove"));
    const followsOwner = isPart || (!isStated && (ownsElements || this.isSharedPart(attribute)));
    const deletes = isPart || removes("remove");
    return {
      back: other?.path,
      inverse: attribute.mappedBy !== null,
      exclusive: isExclusive || deletes,
      dependent: other ? this.needsTarget(other) : holdsItsElements(attribute),
      saves: followsOwner || cascades("persist"),
      merges: followsOwner || cascades("merge"),
      deletes: deletes || removes("delete-orphan"),
      dropsOrphans: isPart || removes("delete-orphan"),
      stated: isStated,
      lazy: stated.has("fetch") && attribute.fetch !== "eager",
      keyMember: attribute.kind === "collection" ? attribute.keyMember : undefined,
    };
  }

  private needsTarget({ attribute, entity }: End): boolean {
    if (attribute.kind === "collection") return false;
    const declared = this.types.membersOf(entity.type).get(attribute.sourceName);
    const isDeclaredSo = declared?.required === true && !allowsNull(declared.schema);
    const isRequired = !this.types.isJava(entity.type) && (isDeclaredSo || !attribute.optional);
    return isMandatory(attribute) || isRequired;
  }

  /** Two ends that the mapping pairs are one association only if their declared types agree. */
  private canHold(end: End, entity: Entity): boolean {
    const schema = this.types.membersOf(end.entity.type).get(end.attribute.sourceName)?.schema;
    const targets = schema && !end.path.includes(".") ? targetsOf(elementSchemaOf(schema) ?? schema) : [];
    if (targets.length < 2) return true;
    const family = this.types.familyOf(entity.type);
    return targets.some((target) => this.types.familyOf(target).some((id) => family.includes(id)));
  }

  /** Its entities are named as rows of their owner, or are written inline and have generated ids. */
  private showsPart(attribute: Association): boolean {
    const ancestry = this.ancestryOf(targetOf(attribute));
    const target = this.types.get(ancestry[0]?.type ?? "");
    if (!target) return false;
    const { inlineIn, nested } = target["x-type"];
    if (inlineIn !== undefined && ancestry.at(-1)?.id?.generator !== "assigned") return true;
    const holders = this.types.lineageOf(this.ends.get(attribute)?.entity.type ?? "");
    const ownerWords = [attribute.declaredIn, ...holders].flatMap((name) => nounsIn(name.replace(/.*[.$]/, "")));
    const isRow = (word: string, index: number, words: string[]): boolean =>
      ROW_WORD.test(word) && (index === 0 ? nested !== undefined : ownerWords.includes(words[index - 1] ?? ""));
    return attribute.kind === "collection" && nounsIn(target.title).some(isRow);
  }

  /** Its elements are plainly parts, and no other member names them, so a program relies on their going with it. */
  private isDeclaredPart(attribute: Association): boolean {
    const end = this.ends.get(attribute);
    const target = this.entityOf(targetOf(attribute));
    if (!end || !target || attribute.kind !== "collection" || end.path.includes(".")) return false;
    if (target.parent !== null || target.subclasses.length > 0) return false;
    const [owner, part] = [this.types.get(end.entity.type), this.types.get(target.type)];
    if (!owner || !part || this.types.referrersOf(target.type).join() !== end.entity.type) return false;
    if (this.opposites.get(attribute)?.attribute.kind === "collection") return false;
    if (!part.title.startsWith(owner.title)) return false;
    const isNamed = /^(Line|Item|LineItem|Entry|Detail|Row|Position)$/.test(part.title.slice(owner.title.length));
    return isNamed || (part["x-type"].inlineIn === end.entity.type && target.id?.generator !== "assigned");
  }

  /** Its elements are named after the type that declares it, so a program makes new ones, though others may hold them too. */
  private isSharedPart(attribute: Association): boolean {
    const [end, target] = [this.ends.get(attribute), this.entityOf(targetOf(attribute))];
    if (!end || !target || this.opposites.has(attribute) || !hasCascade(attribute, "persist")) return false;
    const owners = this.types.lineageOf(end.entity.type).flatMap((id) => this.types.get(id)?.title ?? []);
    const name = this.types.get(target.type)?.title ?? "";
    return owners.some((owner) => name !== owner && name.startsWith(owner));
  }
}

function nounsIn(name: string): string[] {
  return wordsOf(name).map(singular);
}

function endsIn(entity: Entity, attributes: readonly Attribute[], prefix: string): End[] {
  return attributes.flatMap((attribute) => {
    const path = prefix + attribute.name;
    if (attribute.kind === "component") return endsIn(entity, attribute.attributes, `${path}.`);
    return attribute.kind !== "basic" && targetOf(attribute) !== undefined ? [{ entity, path, attribute }] : [];
  });
}

function columnsOf(attribute: Association): ToOneAttribute["columns"] {
  const value = attribute.kind === "collection" ? attribute.element : attribute;
  return "columns" in value ? value.columns : [];
}

export function isMandatory({ columns, optional }: ToOneAttribute): boolean {
  return columns.length > 0 ? columns.some((column) => !column.nullable) : !optional;
}

function holdsItsElements(attribute: Association): boolean {
  if (attribute.kind !== "collection" || attribute.element.kind !== "one-to-many") return false;
  return (
    attribute.mappedBy === null && attribute.table === null && attribute.keyColumns.some((column) => !column.nullable)
  );
}
