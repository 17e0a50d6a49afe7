/** Where a component cannot stand, and what it cannot hold. */

import type { RuleFor } from "../engine/question.js";
import { isJava } from "../state/model.js";
import { isStored } from "./plan.js";
import { COMPONENT, NESTING } from "./questions.js";
import { refuse } from "./refusals.js";
import type { Step } from "./site.js";

const MAX_NESTING = 64;

function wayOut({ type }: Step): string {
  return `Give ${type.name} an id, or store the member as JSON with a "converter".`;
}

export const flatKey: RuleFor<typeof NESTING> = {
  name: "flat-key",
  question: NESTING,
  summary: "A composite id or a map's key cannot hold a further component.",
  example: "A key with a `Period` in it",
  decide: ({ site, step }) =>
    site.within === "key part" ? refuse("nested-key", "a key cannot hold a component", wayOut(step)) : undefined,
};

export const recursiveComponent: RuleFor<typeof NESTING> = {
  name: "recursive-component",
  question: NESTING,
  summary: "A component inside itself is cut after `depth` repeats, with a warning that shows the cycle.",
  example: "`Node { Node next }`",
  decide({ site: { path, entity }, step }) {
    // A generic type inside itself ends by itself only where its arguments get shorter.
    const repeats = path.filter(
      (each) => each.type === step.type && (isJava(step.type) || each.arguments.length <= step.arguments.length),
    );
    if (repeats[0] && repeats.length >= entity.depth) {
      const loop = [...path.slice(path.indexOf(repeats[0])), step];
      const cycle = loop.slice(1).map((each, index) => `${loop[index]?.type.name}.${each.member}`);
      const reason = `it closes a cycle of components (${[...cycle, step.type.name].join(" -> ")}), which is cut at depth ${repeats.length}`;
      return refuse("recursive-component", reason, `Raise --depth. Or: ${wayOut(step)}`);
    }
    if (path.length < MAX_NESTING) return undefined;
    return refuse("recursive-component", `it is inside ${MAX_NESTING} components`, wayOut(step));
  },
};

export const emptyComponent: RuleFor<typeof COMPONENT> = {
  name: "empty-component",
  question: COMPONENT,
  summary: "A component with nothing to store is left out, with a warning.",
  example: "`class Marker {}`",
  decide: ({ component: { type, parts } }) =>
    parts.some(isStored)
      ? undefined
      : refuse("empty-component", `its type ${type.name} has nothing that can be stored`),
};

export const componentSubclass: RuleFor<typeof COMPONENT> = {
  name: "component-subclass",
  question: COMPONENT,
  summary: "A component is stored as its declared class, with a warning if a subclass has more members.",
  example: "`Address home`, given `PoBox extends Address`",
  decide({ member, site, component: { type } }, { entities, journal }) {
    const wider =
      type.facts.kind === "class" && type.subtypes.find((each) => each.members.length > 0 && !entities.has(each));
    if (!wider) return undefined;
    const message = `It is stored as a component, so a value of a subclass such as ${wider.name} comes back without that class's members.`;
    journal.warn(
      site.holder,
      member.name,
      "component-subclass",
      message,
      `Give ${type.name} an id to store its subclasses.`,
    );
    return undefined;
  },
};
