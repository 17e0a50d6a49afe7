/** What reading the facts that annotations state works with. */
import type { Hinted } from "../../model/graph/vocabulary.js";
import type { Source } from "../../model/mapping/features.js";
import type { SqlName } from "../../model/mapping/mapping.js";
import { type Annotation, Annotations } from "../../rules/annotations/annotation.js";
import { annotatedMember, seenThrough } from "../../rules/annotations/members.js";
import type { DefaultNames } from "../../rules/annotations/names.js";
import type { Answered } from "../../rules/engine/question.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import type { Member, ModelType } from "../../rules/state/model.js";
import { isSetting, type PropertyHints } from "../../rules/state/stated.js";
import type { Part } from "../../rules/storage/plan.js";
import { warnOfDropped } from "../../rules/storage/refusals.js";
import type { Gathering } from "../facts.js";

/** Where the members of an entity, a component or an element go. */
export interface Scope {
  entity: EntityPlan;
  /** The members that lead here from the entity. */
  members: readonly string[];
  /** The `@AttributeOverride`s and `@AssociationOverride`s that hold here, by dotted path. */
  overrides: ReadonlyMap<string, Annotation>;
  /** The columns are those of a key. */
  identifying?: boolean;
}

/** What the rules have acted on before the facts are read, with the elements of each. */
const DECIDED: Readonly<Record<string, string[]>> = {
  MappedSuperclass: [],
  Embeddable: [],
  Inheritance: ["strategy"],
  IdClass: ["value"],
  Access: ["value"],
  Id: [],
  EmbeddedId: [],
  Version: [],
  Embedded: [],
  Enumerated: ["value"],
  Temporal: ["value"],
  ElementCollection: ["targetClass", "fetch"],
  OrderBy: ["value"],
  MapKeyClass: ["value"],
  MapKeyEnumerated: ["value"],
  MapKeyTemporal: ["value"],
  "hibernate.SortNatural": [],
};

export class Reading {
  private readonly read: Map<Hinted, { annotations: Annotations; type: ModelType; member: string | null }> = new Map();

  constructor(
    readonly gathering: Gathering,
    readonly defaultNames: Answered<DefaultNames>,
    /** Components hold members in their turn. */
    readonly addMembers: (parts: readonly Part[], scope: Scope, reading: Reading) => void,
  ) {}

  get names(): DefaultNames {
    return this.defaultNames.answer;
  }

  ofType(type: ModelType): Annotations {
    return this.annotations(type.schema, type, null, () => type.schema);
  }

  ofMember({ schema, access, declaredIn, name }: Member): Annotations {
    return this.annotations(schema, declaredIn, name, () => seenThrough(schema, access));
  }

  /** The entity's class, then those above it up to its parent entity. */
  ownClasses({ type, parent }: EntityPlan): ModelType[] {
    const classes: ModelType[] = [];
    for (let each: ModelType | undefined = type; each && each !== parent?.type; each = each.parents[0]?.type) {
      classes.push(each);
    }
    return classes;
  }

  sourceOf(type: ModelType): Source {
    return { file: this.gathering.plan.journal.fileOf(type) ?? type.id, line: 0 };
  }

  /** A stated name as it is. A default one follows the `naming` setting, if there is one. */
  sqlName(stated: string | undefined, byDefault: string): SqlName {
    const { plan, scheme } = this.gathering;
    return writtenName(stated ?? (plan.options.naming ? scheme.spell([byDefault]) : byDefault));
  }

  warnOfUnread(): void {
    for (const { annotations, type, member } of this.read.values()) {
      const unread = annotations.unread();
      if (unread.length > 0) warnOfDropped(type, member, unread.sort(), this.gathering.plan);
    }
  }

  private annotations(key: Hinted, type: ModelType, member: string | null, seen: () => Hinted): Annotations {
    const known = this.read.get(key);
    if (known) return known.annotations;
    const annotations = new Annotations(seen());
    for (const [name, elements] of Object.entries(DECIDED)) annotations.get(name)?.pass(...elements);
    this.read.set(key, { annotations, type, member });
    return annotations;
  }
}

export function writtenName(written: string): SqlName {
  const inner = /^["`[](.+)["`\]]$/.exec(written)?.[1];
  return { name: inner ?? written, quoted: inner !== undefined };
}

/** A setting beats what the annotations say, which beats a plugin's hint. */
export function settled<Key extends keyof PropertyHints>(
  member: Member | undefined,
  key: Key,
  annotated: PropertyHints[Key] | undefined,
): PropertyHints[Key] | undefined {
  const layers = member?.stated.layers ?? [];
  const layer = layers.findLast(
    ({ origin, values }) => origin.rule !== annotatedMember.name && values[key] !== undefined,
  );
  return layer && isSetting(layer.origin) ? layer.values[key] : (annotated ?? layer?.values[key]);
}
