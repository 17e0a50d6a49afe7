import { structuredPatch } from "diff";
import { describeProblem } from "../../support/diagnostics.js";
import { displayPath } from "../../support/paths.js";
import type { Change } from "../changes.js";
import type { PendingSave, Status } from "../protocol.js";
import type { Session } from "../session.js";
import { typesOf } from "./lists.js";

const MAX_ERRORS = 20;
const LINE_KINDS: Record<string, PendingSave["lines"][number]["kind"]> = { "+": "added", "-": "removed", " ": "same" };

export function statusOf(session: Session): Status {
  const { analysis } = session.draft;
  const errors = analysis.diagnostics.filter(({ severity }) => severity === "error");
  return {
    revision: session.revision,
    configName: displayPath(session.file.path),
    format: analysis.formats[0] === "orm" ? "orm" : "hbm",
    entities: analysis.entities.size,
    components: analysis.mapping.classes.filter(({ role }) => role === "component").length,
    questions: analysis.guesses.length,
    unsaved: session.unsavedChanges().length,
    canUndo: session.canUndo,
    canRedo: session.canRedo,
    firstType: analysis.guesses[0]?.type ?? typesOf(analysis, "", 1).items[0]?.id ?? null,
    flags: session.flagChanges().map(flagOf),
    conflicts: session.conflicts,
    errors: errors.slice(0, MAX_ERRORS).map((error) => describeProblem({ ...error, file: undefined })),
  };
}

/** `plainRun` is the command with the arguments that are no settings. */
export function pendingSaveOf(session: Session, plainRun: string): PendingSave {
  const { file, draft, revision } = session;
  const before = file.exists ? file.text : "";
  const hunks = draft.text === file.text ? [] : structuredPatch("", "", before, draft.text).hunks;
  const lines = hunks.flatMap((hunk): PendingSave["lines"] => [
    ...(hunk.oldStart > 1 ? [{ kind: "gap" as const, text: "" }] : []),
    ...hunk.lines.flatMap((line) => {
      const kind = LINE_KINDS[line.charAt(0)];
      return kind ? { kind, text: line.slice(1).trimEnd() } : [];
    }),
  ]);
  return { revision, isNew: !file.exists, lines, command: [plainRun, ...session.flagChanges().map(flagOf)].join(" ") };
}

function flagOf({ path, value }: Change): string {
  const name = path[0]?.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (typeof value === "boolean") return value ? `--${name}` : `--no-${name}`;
  return `--${name} ${shellWord(String(value))}`;
}

/** Double quotes keep a glob or a space whole in every shell. */
export function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_.,:/@+=-]+$/u.test(word)) return word;
  return /["$`!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
