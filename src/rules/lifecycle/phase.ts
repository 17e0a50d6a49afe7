/** The sixth phase: what saving, deleting and loading do to associated entities. */

import type { Cascade } from "../../model/settings/settings.js";
import { type Associations, isCollection, type Link } from "../associations/link.js";
import type { Origin } from "../engine/journal.js";
import type { EntityPlan } from "../hierarchy/entity.js";
import { statedAnswer } from "../state/stated.js";
import { jsonPlansOf, type Part } from "../storage/plan.js";
import {
  CASCADE,
  FETCH,
  LIST_ORDER,
  type Lifecycle,
  type Lifecycles,
  type ListOrder,
  PROXY,
  type Proxied,
} from "./questions.js";

const ORDERS: Readonly<Record<ListOrder, string>> = { kept: "kept", "by-id": "by id", none: "not stored" };

export function planLifecycles(associations: Associations): Lifecycles {
  const unproxied = new Map<EntityPlan, Origin>();
  for (const entity of associations.entities.values()) {
    const found = PROXY.ask({ entity }, associations);
    if (found && !found.answer) unproxied.set(entity, found);
  }
  const plan = { ...associations, unproxied };
  const lifecycles = new Map<Part, Lifecycle>();
  for (const [part, link] of associations.links) lifecycles.set(part, lifecycleOf(link, plan));
  const inJson = jsonPlansOf(plan.stored.values()).flatMap((value) => (value.kind === "reference" ? value.target : []));
  const eager = inJson.filter((target) => FETCH.ask({ target, isMany: false }, plan)?.answer === "eager");
  return { ...plan, lifecycles, eagerInJson: new Set(eager) };
}

function lifecycleOf(link: Link, plan: Proxied): Lifecycle {
  const { journal } = plan;
  const { holder, member, storage } = link.end.part;
  const cascade = statedAnswer(member.stated, "cascade") ?? CASCADE.ask(link, plan);
  const fetch =
    statedAnswer(member.stated, "fetch") ??
    FETCH.ask({ target: link.end.target, isMany: isCollection(link.end) }, plan);
  const order =
    storage.kind === "collection" && storage.container === "list"
      ? LIST_ORDER.ask({ ...link, cascade: cascade?.answer ?? [] }, plan)
      : undefined;
  noteReplacement(link, cascade?.answer ?? [], plan);
  if (cascade) journal.record(holder, member.name, "cascade", cascade.answer.join(", ") || "none", cascade);
  if (fetch) journal.record(holder, member.name, "fetch", fetch.answer, fetch);
  if (order) journal.record(holder, member.name, "order", ORDERS[order.answer], order);
  return { cascade: cascade?.answer ?? [], fetch: fetch?.answer ?? null, order: order?.answer ?? "kept" };
}

/** Hibernate inserts before it updates, unless it has an orphan to delete. */
function noteReplacement({ kind, inverse, end }: Link, cascade: readonly Cascade[], { journal }: Proxied): void {
  if (kind !== "one-to-one" || !inverse || cascade.includes("delete-orphan") || end.entity.type.stated.values.jpa)
    return;
  const target = end.target.type.name;
  journal.note(
    end.part.holder,
    end.part.member.name,
    "replaced-one-to-one",
    `A unique key refuses a new ${target} while the row of the old one still refers to its owner.`,
    `Clear the old ${target}'s end and call flush() before saving the new one.`,
  );
}
