/** What a generated class must know to read and write its JSON, and to be merged. */

import type { Literal, TypeFacts } from "../../model/graph/vocabulary.js";
import type { DocumentClass, OptionSigns } from "../../model/mapping/json-model.js";
import { membersOf } from "../state/members.js";
import { ancestry, type Model } from "../state/model.js";
import { type Draft, isDraft, rootDraft, withSubclasses } from "./draft.js";
import { tagsOf } from "./families.js";
import type { Placements } from "./tables.js";

/** The member that holds what has no column. Hibernate sets members in the order of their names, and this must be first. */
export const REST = "$rest";
/** A longer list of values is a state, not the mark of a type. */
const MAX_TAG_VALUES = 8;

export function rowKeyOf(draft: Draft): string {
  const names = new Set(withSubclasses(draft).flatMap(({ slots }) => slots.map(({ name }) => name)));
  let name = "rowKey";
  while (names.has(name)) name += "_";
  return name;
}

export function bindingOf(draft: Draft, layout: Placements & { model: Model }): DocumentClass {
  const root = rootDraft(draft);
  const place = layout.places.get(draft)?.answer ?? "value";
  return {
    place,
    uid: root.uid?.answer ?? [],
    rowKey: place === "part" ? rowKeyOf(root) : null,
    options: draft.kind === "choice" ? optionsOf(draft, layout.model) : null,
    ownLoader: place !== "value" && outgrowsOneQuery(draft, layout),
  };
}

/** The facts of a hierarchy's base. They name every subclass, whose own discriminator member it has taken over. */
export function discriminatorFacts(
  base: Draft,
  model: Model,
): Pick<TypeFacts, "discriminator" | "discriminatorMapping"> {
  const { source } = base;
  if (!source || base.parent || base.subclasses.length === 0) return {};
  const tagged = withSubclasses(base).flatMap((draft) =>
    tagsOf(draft.source ?? source, source, model).map((tag) => [tag, draft.id]),
  );
  return { discriminator: source.facts.discriminator, discriminatorMapping: Object.fromEntries(tagged) };
}

function optionsOf({ slots, source: union }: Draft, model: Model): OptionSigns[] {
  const objects = slots.filter(({ container, held }) => !container && isDraft(held));
  return objects.flatMap(({ name, held }) => {
    const type = isDraft(held) && objects.length > 1 ? held.source : undefined;
    if (!type) return [];
    const property = union?.facts.discriminator;
    const mapped = union && property !== undefined ? tagsOf(type, union, model) : [];
    const literals = membersOf(type, model).flatMap((member): [string, Literal][] => {
      const values = member.value.enum ?? [];
      const counts = values.length <= MAX_TAG_VALUES && (member.name !== property || mapped.length === 0);
      return counts ? values.map((value) => [member.name, value]) : [];
    });
    const tags = [
      ...mapped.map((tag) => `${property}=${tag}`),
      ...literals.map(([member, value]) => `${member}=${value}`),
    ];
    const required = new Set(ancestry(type).flatMap(({ schema }) => schema.required ?? []));
    return [{ name, tags, required: [...required] }];
  });
}

// To merge an entity, Hibernate loads it with one query that joins every reference which cascades, along every path.
// In a large API that query has no end.
const MAX_TABLES = 30;
const MAX_COLUMNS = 1000;

function outgrowsOneQuery(entity: Draft, { places, widths }: Placements): boolean {
  const path = new Set<unknown>();
  let tables = 0;
  let columns = 0;
  const fits = (draft: Draft, joinsCollections: boolean): boolean => {
    const classes = withSubclasses(draft);
    for (let above = draft.parent; above; above = above.parent) classes.push(above);
    if (places.get(draft)?.answer !== "value") {
      tables += classes.length;
      for (const each of classes) columns += widths.get(each) ?? 0;
    }
    if (tables > MAX_TABLES || columns > MAX_COLUMNS) return false;
    // Only one collection is joined, but which is Hibernate's choice, so all of them count.
    return classes
      .flatMap(({ slots }) => slots)
      .every((slot) => {
        if (!isDraft(slot.held) || path.has(slot) || (slot.container && !joinsCollections)) return true;
        path.add(slot);
        const isSmall = fits(slot.held, joinsCollections && !slot.container);
        path.delete(slot);
        return isSmall;
      });
  };
  return !fits(entity, true);
}
