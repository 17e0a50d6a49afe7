/** What is known of a mapping while it is fitted to one of JPA's formats. */

import { formatCan, type JpaTarget } from "../../../model/capabilities/formats.js";
import type { JpaStorage } from "../../../model/jpa/storage.js";
import type { Converter } from "../../../model/mapping/generated.js";
import type { Entity } from "../../../model/mapping/mapping.js";
import type { Database } from "../../../model/settings/settings.js";
import type { RuleList } from "../../../rules/engine/question.js";
import { splitType } from "../../classes/java-type.js";
import type { Declaration, Declarations, Holder, Use } from "../declarations.js";
import type { Loss, Ruled } from "../findings.js";
import type { AccessPlan } from "./access.js";

/** What the annotations of existing classes state. No declaration can say otherwise, so each use that differs overrides it. */
export interface Declared {
  has(use: Use): boolean;
  stores(use: Use, storage: JpaStorage): boolean;
}

export interface JpaFacts extends JpaTarget {
  readonly rules: RuleList;
  readonly database: Database | undefined;
  readonly declarations: Declarations;
  readonly declared?: Declared;
  readonly mappedSuperclasses: ReadonlySet<string>;
  readonly access: AccessPlan;
  /** Those that hbmgen writes, by class name. */
  readonly converters: ReadonlyMap<string | null, Converter>;
  /** What has not been left out so far. */
  readonly survivors: Survivors;
}

/** The declarations, less what the format leaves out. */
export class Survivors {
  constructor(
    private readonly declarations: Declarations,
    readonly lostMembers: ReadonlyMap<Declaration, Ruled<Loss>>,
    readonly lostEntities: ReadonlyMap<Entity, Ruled<Loss>>,
  ) {}

  lossOf({ declaration }: Use): Ruled<Loss> | undefined {
    return this.lostMembers.get(declaration);
  }

  /** Whether nothing on the way from the entity to this holder is left out. */
  isLive(holder: Holder): boolean {
    for (let use = holder.owner; use; use = use.holder.owner) if (this.lossOf(use)) return false;
    return !this.lostEntities.has(holder.entity);
  }

  liveUses(declaration: Declaration): Use[] {
    return declaration.uses.filter((use) => this.isLive(use.holder));
  }

  liveHolders(className: string): Holder[] {
    return this.declarations.holdersOf(className).filter((holder) => this.isLive(holder));
  }
}

/**
 * The classes that are declared as mapped superclasses. Besides the true ones, these are the components that a
 * converted member holds too, where Hibernate would embed that member if their class were an embeddable.
 */
export function mappedSuperclassesOf(declarations: Declarations, target: JpaTarget): ReadonlySet<string> {
  const classes = new Set(declarations.superclasses);
  if (formatCan(target, "convertsEmbeddables")) return classes;
  for (const { attribute } of declarations.all.flatMap(({ uses }) => uses)) {
    if (attribute.kind !== "basic" || attribute.type.kind !== "converted") continue;
    const { raw, typeArguments } = splitType(attribute.javaType.replace(/\[]$/, ""));
    const held = splitType((raw.startsWith("java.util.") && typeArguments.at(-1)) || raw).raw;
    if (declarations.holdersOf(held).some(({ owner }) => owner)) classes.add(held);
  }
  return classes;
}
