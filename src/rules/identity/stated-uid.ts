import { inheritedSetting, isKept, type Member, type ModelType } from "../state/model.js";
import { originOf } from "../state/stated.js";
import type { Uid } from "./questions.js";

/** The id that a setting or hint names, on the type or on one that it extends. */
export function statedUid(type: ModelType, members: readonly Member[]): Uid | undefined {
  const stated = inheritedSetting(type, "id");
  if (stated) return { ...stated, answer: [stated.answer].flat() };
  const marked = members.filter((member) => member.stated.values.id && isKept(member));
  return marked[0] && { answer: marked.map((member) => member.name), ...originOf(marked[0].stated, "id") };
}
