/** The types that stand for a union which the graph holds only as a member's value. Each is made when a rule asks. */

import { newTypeSchema } from "../../model/graph/references.js";
import type { Literal, TypeFacts } from "../../model/graph/vocabulary.js";
import { singular } from "../../support/plurals.js";
import { pascalCase, wordsOf } from "../../support/words.js";
import { perRun } from "../engine/run.js";
import type { Model, ModelType } from "../state/model.js";
import { NOTHING_STATED } from "../state/stated.js";
import type { MemberAt } from "./questions.js";

interface Contents extends Pick<TypeFacts, "kind" | "constants"> {
  values?: Literal[];
  /** Without one it is named after its member, as `InvoiceStatus`. */
  alias?: string;
}

const made = perRun((_: Model) => new Map<string, ModelType>());

/** `key` tells it from the others of its alias or member. */
export function typeOfMember({ member, site }: MemberAt, key: string, contents: Contents): ModelType {
  const { kind, constants, values, alias } = contents;
  const id = alias ?? `${member.declaredIn.id}.${member.name}`;
  const known = made(site.hierarchy).get(`${id} ${key}`);
  if (known) return known;
  const words = wordsOf(member.name).map((word, index, all) =>
    member.shape.kind === "collection" && index === all.length - 1 ? singular(word) : word,
  );
  const name = alias ?? member.declaredIn.name + pascalCase(words.join(" "));
  const facts = { id, language: member.declaredIn.facts.language, kind, constants };
  const schema = { ...newTypeSchema(name, facts), enum: values };
  const relatives = { parents: [], subtypes: [], members: [], stateless: [] };
  const type = { id, name, schema, facts, stated: NOTHING_STATED, ...relatives };
  made(site.hierarchy).set(`${id} ${key}`, type);
  return type;
}
