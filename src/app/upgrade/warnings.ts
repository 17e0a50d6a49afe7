/** Warns before a run replaces mappings whose database the new ones would no longer fit. */
import type { Mapping } from "../../model/mapping/mapping.js";
import { allEntities, deepAttributes, ownAttributes } from "../../model/mapping/walk.js";
import { parseDocument } from "../../read/xml/parse.js";
import { append } from "../../support/collections.js";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import { presetInMark } from "../../support/mark.js";
import { once } from "../../support/once.js";
import { type Difference, differences } from "./differences.js";
import { hbmLayout } from "./hbm-layout.js";
import type { Layout, MappingDocument } from "./layout.js";
import { type ClassFacts, ormLayout } from "./orm-layout.js";

export interface MappingText {
  file: string;
  content: string;
}

/** The mappings of one destination. */
export interface Replacement {
  before: MappingText[];
  after: MappingText[];
  unchanged: MappingText[];
}

const FORMATS = ["hibernate-mapping", "entity-mappings"] as const;
type Format = (typeof FORMATS)[number];
const MOST_LISTED = 40;

export function upgradeWarnings(replacement: Replacement, mapping: Mapping): Diagnostic[] {
  const facts = classFacts(mapping);
  const changed = changedClasses(replacement.before, replacement.after);
  // Parsing a large file twice costs as much as the run, and most edits lose nothing.
  if (changed && differencesIn({ ...changed, unchanged: [] }, facts).length === 0) return [];
  const found = differencesIn(replacement, facts);
  const byFile = new Map<string, string[]>();
  for (const { file, text } of found) append(byFile, file, text);
  const isMarked = replacement.after.some(({ content }) => presetInMark(content));
  const unmarked = new Set(replacement.before.filter(({ content }) => !presetInMark(content)).map(({ file }) => file));
  return [...byFile].map(([file, texts]) => {
    const more =
      texts.length > MOST_LISTED ? [`and ${texts.length - MOST_LISTED} more, which --check shows as a diff`] : [];
    const keep =
      isMarked && unmarked.has(file) ? " To keep the tables of hbmgen's first release, use --preset modern-1." : "";
    return {
      severity: "warning",
      code: "tables-changed",
      file,
      message: `A database made for the old mapping no longer fits: ${[...texts.slice(0, MOST_LISTED), ...more].join("; ")}.`,
      fix: `Migrate it, or keep the old names with settings.${keep}`,
    };
  });
}

const TOP_LEVEL_CLASS = /\n {2}<class .*?\n {2}<\/class>\n/gs;

/** One hbm.xml's old and new text without the classes that both have, if nothing outside its classes differs. */
function changedClasses(before: MappingText[], after: MappingText[]): Omit<Replacement, "unchanged"> | undefined {
  const [old, now] = [before[0], after[0]];
  if (!old || !now || before.length > 1 || after.length > 1) return undefined;
  if (old.content.replace(TOP_LEVEL_CLASS, "") !== now.content.replace(TOP_LEVEL_CLASS, "")) return undefined;
  const without = ({ file, content }: MappingText, other: MappingText): MappingText[] => {
    const same = new Set(other.content.match(TOP_LEVEL_CLASS));
    return [{ file, content: content.replace(TOP_LEVEL_CLASS, (block) => (same.has(block) ? "" : block)) }];
  };
  return { before: without(old, now), after: without(now, old) };
}

function differencesIn({ before, after, unchanged }: Replacement, facts: ClassFacts): Difference[] {
  const [old, now] = [parsed(before), parsed(after)];
  const others = once(() => parsed(unchanged));
  const layoutOf = (documents: MappingDocument[], format: Format): Layout => {
    const own = documents.filter(({ root }) => root.tag === format);
    return format === "hibernate-mapping" ? hbmLayout(own) : ormLayout(own, facts);
  };
  const has = (documents: MappingDocument[], format: Format): boolean =>
    documents.some(({ root }) => root.tag === format);
  return FORMATS.filter((format) => has(old, format)).flatMap((format) => {
    // `-o` may put one format in the place of another.
    const successor = has(now, format) ? format : FORMATS.find((other) => has(now, other) && !has(old, other));
    const compare = (rest: MappingDocument[]): Difference[] =>
      differences(
        layoutOf([...rest, ...old], format),
        layoutOf([...rest, ...now], successor ?? format),
        successor === format,
      );
    // Most changes only add. The rest of the files is read once something seems lost, since it may have moved there.
    const suspected = compare([]);
    return suspected.length > 0 && unchanged.length > 0 ? compare(others()) : suspected;
  });
}

/** A file that is no longer XML, as after a merge conflict, says nothing about a database. */
function parsed(texts: MappingText[]): MappingDocument[] {
  return texts.flatMap(
    ({ file, content }) => attempt([], () => ({ file, root: parseDocument(content, file).root })) ?? [],
  );
}

function classFacts(mapping: Mapping): ClassFacts {
  const parents = new Map(mapping.classes.map(({ className, superclass }) => [className, superclass]));
  const held = once(() => {
    const attributes = deepAttributes(allEntities(mapping).flatMap(ownAttributes));
    return new Map(
      attributes.flatMap((attribute) => {
        const value = attribute.kind === "collection" ? attribute.element : attribute;
        const className = "className" in value ? value.className : "target" in value ? value.target : undefined;
        return [attribute.name, attribute.field].map((name) => [`${attribute.declaredIn} ${name}`, className] as const);
      }),
    );
  });
  return { parentOf: (className) => parents.get(className), classIn: (owner, name) => held().get(`${owner} ${name}`) };
}
