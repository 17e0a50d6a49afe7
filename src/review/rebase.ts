/** Puts unsaved answers on top of a config that was edited meanwhile. */
import { isDeepStrictEqual } from "node:util";
import type { SchemaGraph } from "../model/graph/vocabulary.js";
import type { ModelSettings } from "../model/settings/settings.js";
import { type Change, changesOf, editOf, settingsOf } from "./changes.js";
import type { Conflict } from "./protocol.js";

/** Where both changed one setting, the file stays as it is, and the answer is a conflict. */
export function rebase(
  answers: readonly Change[],
  { before, after }: Record<"before" | "after", ModelSettings>,
  graph: SchemaGraph,
): { changes: Change[]; conflicts: Conflict[] } {
  const changes: Change[] = [];
  const conflicts: Conflict[] = [];
  for (const answer of answers) {
    const edit = editOf(answer, graph);
    if (!edit) {
      changes.push(answer);
      continue;
    }
    const key = answer.path.at(-1) ?? "";
    const [old, theirs] = [before, after].map((settings) => settingsOf(edit, graph, settings).get(key) ?? null);
    if (isDeepStrictEqual(theirs, old) || isDeepStrictEqual(theirs, answer.value)) {
      changes.push(...changesOf(edit, graph, after));
      continue;
    }
    const subject = [edit.type, edit.member ?? []].flat().join(".");
    const [inFile, mine] = [theirs, answer.value].map((value) => (value === null ? "not set" : JSON.stringify(value)));
    conflicts.push({
      message: `${subject}: its "${key}" is now ${inFile} in the file, and was ${mine} on this page.`,
      edit,
    });
  }
  return { changes, conflicts };
}
