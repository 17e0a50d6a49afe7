/**
 * The state of a review is the text of the config as it would be saved. Whatever the page shows is mapped from that
 * text, so the next run cannot read anything else into it.
 */

import { formatsToExplain } from "../app/explain/decisions.js";
import type { Project } from "../app/pipeline/project.js";
import type { TargetFormat } from "../model/capabilities/formats.js";
import type { ModelSettings } from "../model/settings/settings.js";
import { parseConfig } from "../read/config.js";
import { describeProblem, HbmgenError } from "../support/diagnostics.js";
import { Analysis } from "./analysis.js";
import { applyChanges, type Change, changesBetween, changesOf } from "./changes.js";
import { ConfigFile } from "./config-file.js";
import type { Edit } from "./protocol.js";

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
  private savedSettings: ModelSettings;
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
    this.apply(changesOf(edit, this.project.graph, this.draft.settings));
  }

  /** Throws, and changes nothing, if that would bring an error. */
  apply(changes: Change[]): void {
    const text = applyChanges(this.draft.text, changes);
    if (text === this.draft.text) return;
    const next = draftOf(this.project, text, this.formats);
    refuseNewErrors(this.analysis, next.analysis);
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
    this.file.save(this.draft.text);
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
    const draft = draftOf(project, applyChanges(file.text, this.unsavedChanges()), this.formats);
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

function refuseNewErrors(before: Analysis, after: Analysis): void {
  const errorsOf = (analysis: Analysis): Analysis["diagnostics"] =>
    analysis.diagnostics.filter(({ severity }) => severity === "error");
  const known = new Set(errorsOf(before).map(describeProblem));
  const added = errorsOf(after).filter((error) => !known.has(describeProblem(error)));
  if (added.length > 0) throw new HbmgenError(added);
}
