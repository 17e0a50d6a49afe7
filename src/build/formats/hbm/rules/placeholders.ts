import { hibernateHas } from "../../../../model/capabilities/hibernate.js";
import type { RuleFor } from "../../../../rules/engine/question.js";
import type { Holder } from "../../declarations.js";
import { HBM_LISTING } from "../../questions.js";

const NAMES: WeakMap<readonly Holder[], string[]> = new WeakMap();

export const hbmPlaceholder: RuleFor<typeof HBM_LISTING> = {
  name: "hbm-placeholder",
  question: HBM_LISTING,
  summary: "A use of a component names, without a column, the members that only its other uses store.",
  decide({ component: { className, attributes, skipped }, stored }, { hibernate, declarations }) {
    const isWhole = skipped.length === 0 && stored.length === attributes.length;
    if (isWhole || !hibernateHas(hibernate, "hbmNeedsSameMembers")) return undefined;
    const members = memberNames(className, declarations().holdersOf(className));
    if (members.every((name, position) => stored[position]?.name === name)) return undefined;
    const unstored = members.filter((name) => !stored.some((attribute) => attribute.name === name));
    return {
      answer: {
        members,
        outcome:
          unstored.length > 0 ? `names ${unstored.join(", ")} without a column` : "in the order of its other uses",
        setting: "ignore",
      },
      reason: `Hibernate ${hibernate} refuses a component class whose uses list different members`,
    };
  },
};

/** The members that any use stores, in the order of the fullest use. */
function memberNames(className: string, holders: readonly Holder[]): string[] {
  const known = NAMES.get(holders);
  if (known) return known;
  const fullestFirst = holders
    .filter((holder) => holder.owner && holder.className === className)
    .sort((a, b) => b.uses.length - a.uses.length);
  const names = [...new Set(fullestFirst.flatMap(({ uses }) => uses.map(({ attribute }) => attribute.name)))];
  NAMES.set(holders, names);
  return names;
}
