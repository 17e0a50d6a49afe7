/** What the page can ask and do, with the checks on what it sends. */
import type { Project } from "../app/pipeline/project.js";
import { isRecord, setOwn } from "../support/collections.js";
import { isSettingValue } from "./changes.js";
import { HttpError } from "./guard.js";
import { type Actions, type Edit, PREVIEW_FORMATS, type Queries } from "./protocol.js";
import type { Session } from "./session.js";
import { controlsOf } from "./views/controls.js";
import { detailsOf } from "./views/details.js";
import { diagramOf } from "./views/diagram.js";
import { questionsOf, typesOf } from "./views/lists.js";
import { previewOf } from "./views/preview.js";
import { pendingSaveOf, statusOf } from "./views/status.js";

export interface Api {
  queries: { [K in keyof Queries]: (given: URLSearchParams) => Queries[K]["answer"] };
  actions: { [K in keyof Actions]: (body: Record<string, unknown>) => void | Promise<void> };
}

export interface Host {
  /** Reads the inputs and the config again. */
  reload: () => Promise<Project>;
  /** The command that generates from the same inputs. */
  plainRun: string;
  onSave: (file: string) => void;
}

export function apiOf(session: Session, host: Host): Api {
  const text = (given: URLSearchParams, name: string): string => given.get(name) ?? "";
  const limit = (given: URLSearchParams): number => Number(given.get("limit")) || 100;
  return {
    queries: {
      status: () => statusOf(session),
      questions: (given) => questionsOf(session.analysis, text(given, "search"), limit(given)),
      types: (given) => typesOf(session.analysis, text(given, "search"), limit(given)),
      details: (given) => detailsOf(session.analysis, text(given, "type")),
      controls: (given) => controlsOf(session.analysis, text(given, "type"), given.get("member")),
      diagram: (given) =>
        diagramOf(session.analysis, {
          type: text(given, "type"),
          scope: oneOf(given, "scope", ["auto", "all", "near"]),
        }),
      preview: (given) =>
        previewOf(session, {
          type: text(given, "type"),
          format: oneOf(given, "format", PREVIEW_FORMATS),
        }),
      pending: () => pendingSaveOf(session, host.plainRun),
    },
    actions: {
      edit: (body) => session.edit(checkedEdit(body)),
      undo: () => session.undo(),
      redo: () => session.redo(),
      keepFlags: () => session.apply(session.flagChanges()),
      reload: async () => session.restart(await host.reload()),
      save({ revision }) {
        if (typeof revision !== "number") throw new HttpError(400, "A save needs the revision of its diff.");
        session.save(revision);
        host.onSave(session.file.path);
      },
    },
  };
}

function oneOf<T extends string>(given: URLSearchParams, name: string, allowed: readonly T[]): T {
  const value = allowed.find((candidate) => candidate === given.get(name));
  if (value === undefined) throw new HttpError(400, `"${name}" must be one of ${allowed.join(", ")}.`);
  return value;
}

/** Only the shape: the config's schema and `map` judge the keys and the values. */
function checkedEdit({ type, member, settings }: Record<string, unknown>): Edit {
  if (typeof type !== "string" || (member !== null && typeof member !== "string") || !isRecord(settings)) {
    throw new HttpError(400, "An edit needs a type, a member or null, and settings.");
  }
  const edit: Edit = { type, member, settings: {} };
  for (const [key, value] of Object.entries(settings)) {
    if (value !== null && !isSettingValue(value))
      throw new HttpError(400, `"${key}" has a value that no setting takes.`);
    setOwn(edit.settings, key, value);
  }
  return edit;
}
