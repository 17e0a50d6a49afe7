/**
 * The state of a review is the text of the config as it would be saved. Whatever the page shows is mapped from that
 * text, so the next run cannot read anything else into it.
 */

import { formatsToExplain } from "../app/explain/decisions.js";
import type { Project } from "../app/pipeline/project.js";
import type { TargetFormat } from "../model/capabilities/formats.js";
import type { ModelSettings } from "../model/settings/settings.js";
import { parseConfig } from "../read/config.js";
import { type Diagnostic, describeProblem, HbmgenError } from "../support/diagnostics.js";
import { Analysis } from "./analysis.js";
import { applyChanges, type Change, changesBetween, changesOf } from "./changes.js";
import { ConfigFile } from "./config-file.js";
import type { Conflict, Edit } from "./protocol.js";
import { rebase } from "./rebase.js";

const SETTING_ERRORS = /^(unknown-name|invalid-setting|setting-refused|name-clash|invalid-(id|version|inverse))$/;

interface Draft {
  text: string;
  settings: ModelSettings;
  analysis: Analysis;
}

export class Session {
  revision = 0;
  project: Project;
  file: ConfigFile;
  draft: Draft;
  conflicts: Conflict[] = [];
  private savedSettings: ModelSettings;
  private savedAnalysis: Analysis | undefined;
  private past: string[] = [];
  private future: string[] = [];

  constructor(
    project: Project,
    private readonly formats?: readonly TargetFormat[],
  ) {
    this.project = project;
    this.file = new ConfigFile(project.config.file);
    this.draft = draftOf(project, this.file.text, formats);
    this.savedSettings = this.draft.settings;
    this.savedAnalysis = this.draft.analysis;
  }

  /** The model as the file has it. */
  get saved(): Analysis {
    this.savedAnalysis ??= draftOf(this.project, this.file.text, this.formats).analysis;
    return this.savedAnalysis;
  }

  get analysis(): Analysis {
    return this.draft.analysis;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  unsavedChanges(): Change[] {
    return changesBetween(this.savedSettings, this.draft.settings);
  }

  /** What the flags say and the config does not. */
  flagChanges(): Change[] {
    const { settings } = this.draft;
    return changesBetween(settings, { ...settings, ...this.project.overrides });
  }

  edit(edit: Edit): void {
    this.apply(changesOf(edit, this.project.graph, this.draft.settings), edit);
    const isSettled = ({ edit: { type, member, settings } }: Conflict): boolean =>
      type === edit.type && member === edit.member && Object.keys(settings).some((key) => key in edit.settings);
    this.conflicts = this.conflicts.filter((conflict) => !isSettled(conflict));
  }

  /** Throws, and changes nothing, if that would bring an error, or if the mapping would not obey the edit. */
  apply(changes: Change[], edit?: Edit): void {
    const text = applyChanges(this.draft.text, changes);
    if (text === this.draft.text) return;
    const next = draftOf(this.project, text, this.formats);
    refuse(newErrors(this.analysis, next.analysis));
    if (edit) refuse(idleSettings(edit, this.analysis, next.analysis));
    this.past.push(this.draft.text);
    this.future = [];
    // Setting something and clearing it again leaves the file as it was, to the byte.
    const isAsSaved = changesBetween(this.savedSettings, next.settings).length === 0;
    this.show(isAsSaved ? { ...next, text: this.file.text } : next);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  save(revision: number): void {
    if (revision !== this.revision) {
      throw new HbmgenError({
        code: "review-outdated",
        message: "The answers were changed in another tab after this diff was shown.",
        fix: "Reload the page and save again.",
      });
    }
    // The errors that the model has whatever the answers must not keep those from being saved.
    const errors = errorsOf(this.analysis);
    if (errors.length > 0) refuse(errors.filter(({ code }) => SETTING_ERRORS.test(code)));
    if (errors.length > 0) refuse(newErrors(this.saved, this.analysis));
    this.file.save(this.draft.text);
    this.savedAnalysis = this.analysis;
    this.conflicts = [];
    this.savedSettings = this.draft.settings;
    this.revision++;
  }

  /**
   * Starts again from a project that was read anew, with the unsaved answers on top as one step to undo. Answers that
   * no longer fit the model show as errors.
   */
  restart(project: Project): void {
    const file = new ConfigFile(project.config.file);
    const savedSettings = parseConfig(file.text, file.path).settings;
    const { changes, conflicts } = rebase(
      this.unsavedChanges(),
      { before: this.savedSettings, after: savedSettings },
      project.graph,
    );
    const draft = draftOf(project, applyChanges(file.text, changes), this.formats);
    this.conflicts = conflicts;
    this.savedAnalysis = undefined;
    this.project = project;
    this.file = file;
    this.savedSettings = savedSettings;
    this.past = draft.text === file.text ? [] : [file.text];
    this.future = [];
    this.show(draft);
  }

  private travel(from: string[], to: string[]): void {
    const text = from.pop();
    if (text === undefined) return;
    to.push(this.draft.text);
    this.show(draftOf(this.project, text, this.formats));
  }

  private show(draft: Draft): void {
    this.draft = draft;
    this.revision++;
  }
}

function draftOf(project: Project, text: string, formats: readonly TargetFormat[] | undefined): Draft {
  const { settings } = parseConfig(text, project.config.file);
  const { rules, only, configFile } = project.options;
  const options = { ...settings, ...project.overrides, rules, only, configFile };
  const analysis = new Analysis(project.graph, options, formatsToExplain(formats, project.config));
  return { text, settings, analysis };
}

function refuse(problems: Diagnostic[]): void {
  if (problems.length > 0) throw new HbmgenError(problems.map((problem) => ({ ...problem, severity: "error" })));
}

function errorsOf({ diagnostics }: Analysis): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error");
}

function newErrors(before: Analysis, after: Analysis): Diagnostic[] {
  const known = new Set(errorsOf(before).map(describeProblem));
  return errorsOf(after).filter((error) => !known.has(describeProblem(error)));
}

/** An edit may leave other settings without effect, and those keep their warnings. */
function idleSettings({ member, settings }: Edit, before: Analysis, after: Analysis): Diagnostic[] {
  const known = new Set(before.diagnostics.map(describeProblem));
  const keys = Object.keys(settings).filter((key) => settings[key] !== null);
  const isOwn = (problem: Diagnostic): boolean =>
    problem.member?.split(".").at(-1) === member?.split(".").at(-1) &&
    keys.some((key) => problem.message.startsWith(`Its "${key}"`));
  return after.diagnostics
    .filter((problem) => problem.code === "idle-setting" && isOwn(problem) && !known.has(describeProblem(problem)))
    .map(({ fix, ...problem }) => ({ ...problem, file: undefined, ...(fix !== "Take it out." && { fix }) }));
}
