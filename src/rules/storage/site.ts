import type { PropertySettings } from "../../model/settings/settings.js";
import type { Origin } from "../engine/journal.js";
import type { EntityPlan, Hierarchy } from "../hierarchy/entity.js";
import type { Member, ModelType } from "../state/model.js";

export interface Overrides {
  readonly origin: Origin;
  /** By dotted path from the holder. */
  readonly properties: Record<string, PropertySettings>;
}

/** A component on the way to a member, with the member that leads into it. */
export interface Step {
  readonly type: ModelType;
  /** Its type arguments, described. */
  readonly arguments: string;
  readonly member: string;
}

/** Where in an entity a member stands. */
export interface Site {
  readonly hierarchy: Hierarchy;
  readonly entity: EntityPlan;
  readonly holder: ModelType;
  readonly siblings: readonly Member[];
  /** The components that it is inside, outermost first. */
  readonly path: readonly Step[];
  /** What it is part of: an element cannot hold collections, and the parts of a key are not components either. */
  readonly within: "entity" | "element" | "key" | "key part" | "json";
  /** What the enclosing types say about this one use, weakest first. */
  readonly overrides: readonly Overrides[];
  /** Counts the entity's parts. */
  readonly unfolded: { parts: number };
}

export function entitySite(entity: EntityPlan, hierarchy: Hierarchy): Site {
  const { type: holder, members: siblings } = entity;
  return { hierarchy, entity, holder, siblings, path: [], within: "entity", overrides: [], unfolded: { parts: 0 } };
}

/** What the enclosing types' dotted settings, and the member's own hints, say about the members inside it. */
export function overridesFor(member: Member, { holder, overrides }: Site): Overrides[] {
  const prefix = `${member.name}.`;
  const hinted = member.stated.layers.flatMap(({ origin, values }) =>
    values.overrides ? [{ origin, properties: values.overrides }] : [],
  );
  const layers = [...new Set([member.declaredIn, holder])].flatMap((type) => type.stated.layers);
  const dotted = [
    ...layers.map(({ origin, values }) => ({ origin, properties: values.properties ?? {} })),
    ...overrides,
  ].map(({ origin, properties }) => {
    const inside = Object.entries(properties).filter(([path]) => path.startsWith(prefix));
    return {
      origin,
      properties: Object.fromEntries(inside.map(([path, settings]) => [path.slice(prefix.length), settings])),
    };
  });
  return [...hinted, ...dotted];
}
