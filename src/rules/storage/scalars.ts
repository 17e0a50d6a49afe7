/** Members whose declared type alone suggests the wrong column. */

import { wordsOf } from "../../support/words.js";
import type { RuleFor } from "../engine/question.js";
import { collectionShapeOf } from "./collections.js";
import { basicColumn } from "./columns.js";
import { KIND, WHOLE_MEMBER } from "./questions.js";

const BASIC_ARRAYS: ReadonlySet<string> = new Set(["char[]", "java.lang.Character[]", "java.lang.Byte[]"]);

export const basicArray: RuleFor<typeof WHOLE_MEMBER> = {
  name: "basic-array",
  question: WHOLE_MEMBER,
  summary: "A `char[]`, `Character[]` or `Byte[]` is one column, as in JPA.",
  example: "`char[] password`",
  decide({ member }) {
    const javaType = collectionShapeOf(member)?.javaType;
    const settings = member.stated.values;
    if (javaType === undefined || !BASIC_ARRAYS.has(javaType) || (settings.table ?? settings.ordered) !== undefined)
      return undefined;
    return {
      answer: basicColumn({ kind: "scalar", javaType }, settings),
      reason: "JPA stores such an array as text or bytes",
    };
  },
};

export const keyNumber: RuleFor<typeof KIND> = {
  name: "key-number",
  question: KIND,
  summary: "A TypeScript `number` is an integer if its name ends in `Id` or `Ids`, or if it is part of an id.",
  example: "`writerId: number`",
  decide({ shape, member, site, settings }) {
    if (shape.kind !== "scalar" || !shape.unsized || shape.javaType !== "java.lang.Double") return undefined;
    const isInId = site.within === "key part" && site.entity.uid.includes(site.path[0]?.member ?? "");
    const isKey = member.shape.kind === "collection" && member.shape.key === shape;
    if (!isInId && (isKey || !/ids?$/i.test(member.name) || !/^ids?$/.test(wordsOf(member.name).at(-1) ?? "")))
      return undefined;
    const answer = basicColumn({ kind: "scalar", javaType: "java.lang.Long" }, settings);
    return { answer, reason: isInId ? "it is part of an id" : "its name says that it holds an id" };
  },
};
