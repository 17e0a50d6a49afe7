import type { Entity } from "../../../model/mapping/mapping.js";
import type { Declaration, Declarations, Holder, Use } from "../declarations.js";
import type { Loss, Ruled } from "../findings.js";

/** The declarations, less what orm.xml leaves out. */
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
