/** What passes between the server and the page. Each answer holds what one pane shows, and no more. */

export type SettingValue = string | number | boolean | string[];

/** Settings for a type or one of its members. `null` clears a setting. */
export interface Edit {
  type: string;
  member: string | null;
  settings: Record<string, SettingValue | null>;
}

export type TypeRole = "entity" | "component" | "base" | "enum" | "unmapped";

export interface TypeSummary {
  id: string;
  name: string;
  role: TypeRole;
  questions: number;
}

export interface Status {
  /** Changes whenever the other answers may have. */
  revision: number;
  configName: string;
  /** The XML to show first. */
  format: "hbm" | "orm";
  entities: number;
  components: number;
  questions: number;
  /** How many settings differ from the file. */
  unsaved: number;
  canUndo: boolean;
  canRedo: boolean;
  /** The type to select when the page opens. */
  firstType: string | null;
  /** The flags of this review that a plain run would not get from the config. */
  flags: string[];
  errors: string[];
  /** The unsaved answers that the last reload set aside, because the file says otherwise since. */
  conflicts: Conflict[];
}

export interface Conflict {
  message: string;
  /** Puts the answer back. */
  edit: Edit;
}

export interface Option {
  label: string;
  value: SettingValue;
}

export interface Control {
  key: string;
  label: string;
  /** `names` is text that may list several, and `several` takes any number of the options. */
  input: "one" | "several" | "text" | "names" | "number";
  /** The values to choose from; for text, suggestions. */
  options: Option[];
  /** The model's types are suggested too. */
  takesType: boolean;
  value: SettingValue | null;
  /** For `several`: the options that hold without a value. */
  automatic: string[];
}

export interface Question {
  key: string;
  type: string;
  typeName: string;
  member: string | null;
  topic: string;
  outcome: string;
  reason: string;
  choices: { label: string; edit: Edit }[];
  /** For an answer that is not among the choices. */
  control: Control | null;
}

export interface Slice<T> {
  items: T[];
  total: number;
}

export interface DiagramNode extends TypeSummary {
  rows: { name: string; type: string; id: boolean; guess: boolean }[];
  /** The number of members that have no row. */
  moreRows: number;
}

export interface DiagramEdge {
  kind: "inheritance" | "component" | "association" | "by-id";
  from: string;
  to: string;
  fromMany: boolean;
  toMany: boolean;
  label: string;
  guess: boolean;
}

export interface Diagram {
  scope: "all" | "near";
  /** The model is small enough to draw whole. */
  allFits: boolean;
  nodes: DiagramNode[];
  edges: DiagramEdge[];
  /** The number of neighbours that there was no room for. */
  omitted: number;
}

export interface Verdict {
  topic: string;
  outcome: string;
  rule: string;
  reason: string;
  guess: boolean;
}

/** A type, or one of its members. */
export interface Subject {
  /** A dotted path for a member inside one use of a component. */
  member: string | null;
  javaType: string | null;
  /** What a member became, in a few words. */
  summary: string | null;
  description: string | null;
  verdicts: Verdict[];
  warnings: string[];
  /** The number of settings that the config has for it. */
  overruled: number;
}

export interface TypeDetails extends TypeSummary {
  own: Subject;
  members: Subject[];
}

export const PREVIEW_FORMATS = ["hbm", "orm", "sql", "migration"] as const;
export type PreviewFormat = (typeof PREVIEW_FORMATS)[number];

export interface Preview {
  format: PreviewFormat;
  /** The roots of the hierarchies that are shown. */
  roots: string[];
  /** The text, also where it is SQL. */
  xml: string;
  problems: string[];
}

export interface PendingSave {
  revision: number;
  isNew: boolean;
  lines: { kind: "added" | "removed" | "same" | "gap"; text: string }[];
  /** The command that gives what the page shows, once it is saved. */
  command: string;
}

/** `GET /api/<name>`, with its parameters in the query. */
export interface Queries {
  status: { given: Record<string, never>; answer: Status };
  questions: { given: { search: string; limit: number }; answer: Slice<Question> };
  types: { given: { search: string; limit: number }; answer: Slice<TypeSummary> };
  diagram: { given: { type: string; scope: Diagram["scope"] | "auto" }; answer: Diagram };
  details: { given: { type: string }; answer: TypeDetails };
  controls: { given: { type: string; member?: string }; answer: Control[] };
  preview: { given: { type: string; format: PreviewFormat }; answer: Preview };
  pending: { given: Record<string, never>; answer: PendingSave };
}

/** `POST /api/<name>`, with this as its body. Each answers with the new `Status`. */
export interface Actions {
  edit: Edit;
  undo: Record<string, never>;
  redo: Record<string, never>;
  keepFlags: Record<string, never>;
  reload: Record<string, never>;
  /** The revision whose diff the user saw. */
  save: { revision: number };
}

/** The body of every answer that is not a success. */
export interface Refusal {
  code: string;
  messages: string[];
}
