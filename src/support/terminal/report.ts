import type picocolors from "picocolors";
import { groupBy } from "../collections.js";
import { counted } from "../counted.js";
import { type Diagnostic, HARMS, type Severity } from "../diagnostics.js";
import { displayPath } from "../paths.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Up to this many warnings and notes are all shown. */
const SMALL_RUN = 30;
const SHOWN_PER_GROUP = 3;
const NAMED_PER_CAUSE = 12;
const NAMED_PER_KIND = 6;
const COLOR_OF = { error: "red", warning: "yellow", note: "cyan" } as const;

/** Notes, then warnings, then errors, which so end up nearest the prompt. Errors are never grouped. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], colors: Colors, verbose: boolean): string {
  const distinct = withoutRepeats(diagnostics);
  const of = (severity: Severity): Diagnostic[] => distinct.filter((diagnostic) => diagnostic.severity === severity);
  const others = [...of("note"), ...of("warning")].filter(({ checklist }) => !checklist);
  const causes = byCause(others);
  const lesser = verbose ? others : [...causes.keys()];
  const format = (diagnostic: Diagnostic): string => formatDiagnostic(diagnostic, colors);

  const formatGroup = (group: Diagnostic[]): string[] => {
    const hidden = group.slice(SHOWN_PER_GROUP);
    const [first] = hidden;
    if (!first || hidden.length === 1) return group.map(format);
    const count = hidden.reduce((sum, each) => sum + (causes.get(each) ?? 1), 0);
    const more = `... and ${counted(count, `more ${first.code} ${first.severity}`)}. --verbose shows them all.`;
    return [...group.slice(0, SHOWN_PER_GROUP).map(format), colors.dim(more)];
  };
  const linesOf = (severity: Severity): string[] => {
    const own = lesser.filter((diagnostic) => diagnostic.severity === severity);
    const isShort = verbose || lesser.length <= SMALL_RUN;
    return [
      ...checklistOf(of(severity))
        .flatMap((kind) => (verbose ? kind : withCount(kind)))
        .map(format),
      ...(isShort ? own.map(format) : [...groupBy(own, ({ code }) => code).values()].flatMap(formatGroup)),
    ];
  };
  return [...linesOf("note"), ...linesOf("warning"), ...of("error").map(format)].join("\n");
}

/** The diagnostics of each kind, the most harmful kind first. */
function checklistOf(diagnostics: readonly Diagnostic[]): Diagnostic[][] {
  return HARMS.flatMap((harm) => {
    const alike = diagnostics.filter(({ checklist }) => checklist?.harm === harm);
    return [...groupBy(alike, ({ checklist }) => checklist?.kind).values()];
  });
}

/** The first of a kind speaks for the others. */
function withCount([first, ...others]: Diagnostic[]): Diagnostic[] {
  if (!first || others.length === 0) return first ? [first] : [];
  const all = others.map(({ type, member, file, line }) => {
    const subject = [type, member].filter(Boolean).join(".");
    return subject || `${displayPath(file ?? "")}:${line}`;
  });
  const distinct = [...new Set(all)];
  const places = distinct.slice(0, NAMED_PER_KIND);
  const more = distinct.length > places.length ? ` and ${distinct.length - places.length} more` : "";
  const count = `${others.length + 1} of this kind, also ${places.join(", ")}${more}. --verbose shows each.`;
  return [{ ...first, message: `${first.message}\n${count}` }];
}

/** Members of which the same is said have one cause, so the first one's diagnostic names the others, and counts them. */
function byCause(diagnostics: readonly Diagnostic[]): Map<Diagnostic, number> {
  const causeOf = (diagnostic: Diagnostic): unknown =>
    diagnostic.member === undefined ? diagnostic : [diagnostic.code, diagnostic.message, diagnostic.fix].join("\0");
  const merged = [...groupBy(diagnostics, causeOf).values()].flatMap(([first, ...others]): [Diagnostic, number][] => {
    if (!first || others.length === 0) return first ? [[first, 1]] : [];
    const names = others.slice(0, NAMED_PER_CAUSE).map(({ type, member }) => `${type}.${member}`);
    const more = others.length > names.length ? ` and ${others.length - names.length} more, which --verbose shows` : "";
    return [
      [{ ...first, message: `${first.message}\nThe same goes for ${names.join(", ")}${more}.` }, others.length + 1],
    ];
  });
  return new Map(merged);
}

/** Two formats, or one format in two places, may find the same fault. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ code, file, line, type, member, message }: Diagnostic): string =>
    [code, file, line, type, member, message].join("\0");
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}

function formatDiagnostic(diagnostic: Diagnostic, colors: Colors): string {
  const { severity, code, file, line, type, member, message, fix } = diagnostic;
  const place = file && printable(displayPath(file) + (line ? `:${line}` : ""));
  const label = colors[COLOR_OF[severity]](`${severity}[${code}]`);
  const subject = printable([type, member].filter(Boolean).join("."));
  const head = [place, label, subject && colors.bold(subject), indented(message)].filter(Boolean).join(": ");
  return fix ? `${head}\n  ${colors.dim(indented(fix))}` : head;
}

function indented(text: string): string {
  return text.split("\n").map(printable).join("\n  ");
}

/** Names come from users' files, and a terminal would obey the control characters in them. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
