/** Types from npm packages. One with methods may hold workings where it seems to hold data. */

import type { ListedRule, RuleFor } from "../engine/question.js";
import { ancestry, type ModelType } from "./model.js";
import { STATE } from "./questions.js";

export const knownTypes: ListedRule = {
  name: "known-types",
  summary:
    "The types of [well-known packages and generators](typescript.md#types-from-packages) are read as what they stand for.",
  example: "`Decimal`, `Ref<Garage>`, Prisma's client",
};

/** One with an id is taken for a type of the user's domain, and so is one that the configuration gives a role. */
export function isLibraryWorkings(type: ModelType): boolean {
  if (type.facts.library === undefined || type.stated.values.role !== undefined) return false;
  return !ancestry(type).some(({ schema }) => {
    const id = [schema.properties?.id?.type].flat();
    return id.some((each) => each === "string" || each === "number" || each === "integer");
  });
}

export function libraryFix({ facts, name }: ModelType): string {
  const entry = JSON.stringify({ [facts.library ?? ""]: { [name]: "data" } }).replace(/[:{]|(?=})/g, "$& ");
  return `Say what it is, as in "libraryTypes": ${entry}; or a kind of value, "wrapper" or "ignored" for "data".`;
}

export const libraryMember: RuleFor<typeof STATE> = {
  name: "library-member",
  question: STATE,
  summary: "The members of a package's type that has methods and no `id` are skipped, with a warning for a subclass.",
  example: "An unknown ORM's base class",
  decide({ type }, { journal }) {
    if (!isLibraryWorkings(type)) return undefined;
    const reason = `${type.name} is a type of "${type.facts.library}" with methods, so its members may be its workings`;
    for (const heir of type.subtypes.filter(({ facts }) => !facts.referenced)) {
      journal.warn(heir, null, "library-type", `What it inherits is not stored: ${reason}.`, libraryFix(type));
    }
    return { answer: false, reason };
  },
};
