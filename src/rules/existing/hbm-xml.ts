import type { TypeSchema } from "../../model/graph/vocabulary.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import { Question, type RuleFor } from "../engine/question.js";
import type { Run } from "../engine/run.js";

/** Asked before the phases. The elements of the answer decide all of the type's storage, and no other rule is asked. */
export const EXISTING: Question<TypeSchema, readonly XmlElement[], Run> = new Question("Existing mappings");

export const hbmXml: RuleFor<typeof EXISTING> = {
  name: "hbm-xml",
  question: EXISTING,
  summary:
    "An [hbm.xml among the inputs](migrating.md) decides all of its class's storage, with Hibernate's defaults where it is silent.",
  example: '`<class name="Pen" table="T_PEN">`',
  decide: ({ "x-hbm": answer }) => answer && { answer, reason: "an hbm.xml maps it" },
};
