import { memberChoice, typeChoice } from "../engine/journal.js";
import type { RuleFor } from "../engine/question.js";
import { isLibraryWorkings, libraryFix } from "../state/library-types.js";
import { typeOf } from "../state/model.js";
import { KIND } from "./questions.js";
import { refuse } from "./refusals.js";

export const libraryClass: RuleFor<typeof KIND> = {
  name: "library-class",
  question: KIND,
  summary: "A package's type that has methods and no `id`, and is not in `libraryTypes`, is an open question.",
  example: "`price: Dinero`",
  decide({ shape, member, site }, hierarchy) {
    const type = typeOf(shape, hierarchy);
    if (!type || !isLibraryWorkings(type)) return undefined;
    const reason = `${type.name} is a type of "${type.facts.library}" with methods, and what it stands for is not known`;
    const choices = [
      memberChoice(site.holder, member.name, "Store it as text", { type: "string" }),
      typeChoice(type, "Store its members", { role: "component" }),
    ];
    return { ...refuse("library-type", reason, libraryFix(type)), choices };
  },
};
