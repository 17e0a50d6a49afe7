/** The columns of a single value, and of a primary key. */

import type { BasicValue, ComponentValue } from "../model/mapping/mapping.js";
import { type EntityPlan, rootOf } from "../rules/hierarchy/entity.js";
import { boxed } from "../rules/lexicon/java-types.js";
import type { BasicPlan, ComponentPlan } from "../rules/storage/plan.js";
import { HbmgenError } from "../support/diagnostics.js";
import { type Builder, entityPlace, type Place } from "./builder.js";
import type { KeyColumn, Slot } from "./columns.js";

const MAX_KEY_CHAIN = 64;

export function basicValue(plan: BasicPlan, slot: Slot, { java, columns }: Builder): BasicValue {
  const type = java.valueType(plan);
  if (slot.entity.parent && !slot.unique) {
    const { kind, javaType, implementation, large, temporal, ordinal } = type;
    slot.definition = [
      kind,
      boxed(javaType),
      implementation,
      large,
      temporal,
      ordinal,
      plan.length,
      plan.precision,
      plan.scale,
    ].join();
  }
  return { kind: "basic", type, column: columns.column(slot, plan) };
}

export function componentValue(plan: ComponentPlan, place: Place, builder: Builder): ComponentValue {
  const { java } = builder;
  const className = java.componentClass(plan);
  return {
    kind: "component",
    className,
    attributes: builder.attributesOf(plan.parts, place, builder),
    skipped: java.skipped(plan.parts),
  };
}

/** The primary key of an entity's hierarchy. It is built when first asked for, since one key may hold another. */
export function keyOf(entity: EntityPlan, builder: Builder): KeyColumn[] {
  const root = rootOf(entity);
  const known = builder.keys.get(root);
  if (known) return known;
  if (builder.keys.has(root) || builder.keysUnderWay === MAX_KEY_CHAIN) {
    const message = `Its id refers to itself, or through more than ${MAX_KEY_CHAIN} other ids.`;
    throw new HbmgenError({ code: "invalid-id", type: root.type.id, message, fix: 'Set "id" to another member.' });
  }
  const key: KeyColumn[] = [];
  builder.keys.set(root, undefined);
  builder.keysUnderWay++;
  builder.attributesOf(
    builder.plan.stored.get(root)?.id?.parts ?? [],
    { ...entityPlace(root, builder), key, identifying: true },
    builder,
  );
  builder.keysUnderWay--;
  builder.keys.set(root, key);
  return key;
}
