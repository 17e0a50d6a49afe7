/** Warns before a run replaces mappings whose database the new ones would no longer fit. */
import { schemaOf } from "../../build/formats/schema.js";
import { featuresOf } from "../../model/mapping/features.js";
import type { Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities, deepAttributes, ownAttributes, targetOf } from "../../model/mapping/walk.js";
import { presetRules } from "../../presets/presets.js";
import { parseDocument } from "../../read/xml/parse.js";
import { deriveSchema } from "../../schema/derive.js";
import { diffSchemas, type Renaming } from "../../schema/diff.js";
import { type DerivedSchema, type DerivedTable, stepsOf } from "../../schema/provenance.js";
import { append } from "../../support/collections.js";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import { presetInMark } from "../../support/mark.js";
import { once } from "../../support/once.js";
import { mappingOfHbm } from "../pipeline/hbm-text.js";
import { blankEntity } from "./blanks.js";
import { type Difference, differences, unplacedDifferences } from "./differences.js";
import { readOldOrm } from "./old-orm.js";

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

interface OldSchema extends Pick<DerivedSchema, "tables" | "sequences"> {
  /** The columns of the classes whose table cannot be told. */
  unplaced: DerivedTable[];
}

const FORMATS = ["hbm", "hbm2", "orm", "mapping"] as const;
type Format = (typeof FORMATS)[number];
const MOST_LISTED = 40;

export function upgradeWarnings(replacement: Replacement, mapping: Mapping): Diagnostic[] {
  const byFile = new Map<string, string[]>();
  for (const format of FORMATS) {
    const before = inFormat(replacement.before, format);
    const [first] = before;
    if (!first) continue;
    for (const { member, text } of differencesIn(replacement, format, mapping))
      append(byFile, (fileOf(member?.type, before) ?? first).file, text);
  }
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

function inFormat(texts: MappingText[], format: Format): MappingText[] {
  return texts.filter(({ content }) => {
    const [root = ""] = /<(hibernate-mapping|entity-mappings)\b[^>]*>/.exec(content) ?? [];
    if (root.startsWith("<hibernate"))
      return format === (content.includes("hibernate-mapping-2.0.dtd") ? "hbm2" : "hbm");
    return format === (root.includes("hibernate.org") ? "mapping" : "orm");
  });
}

function fileOf(className: string | undefined, texts: MappingText[]): MappingText | undefined {
  if (texts.length === 1 || className === undefined) return undefined;
  const declarations = [`class name="${className}"`, ` <entity class="${className}"`];
  return (
    texts.find(({ content }) => declarations.some((text) => content.includes(text))) ??
    texts.find(({ content }) => content.includes(`"${className}"`))
  );
}

function differencesIn(replacement: Replacement, format: Format, mapping: Mapping): Difference[] {
  const has = (texts: MappingText[], wanted: Format): boolean => inFormat(texts, wanted).length > 0;
  const [before, unchanged] = [inFormat(replacement.before, format), inFormat(replacement.unchanged, format)];
  // `-o` may put one format in the place of another.
  const successor = has([...replacement.after, ...replacement.unchanged], format)
    ? format
    : FORMATS.find((other) => has(replacement.after, other) && !has(replacement.before, other));
  const now = once(() =>
    successor ? schemaOf(mapping, successor, presetRules(mapping.preset)) : deriveSchema({ ...mapping, roots: [] }),
  );
  // A file that is no longer a mapping, as after a merge conflict, says nothing about a database.
  const compare = (texts: MappingText[]): Difference[] | undefined =>
    attempt([], () => {
      const old =
        format === "hbm" || format === "hbm2"
          ? schemaOfHbm(texts, now(), mapping)
          : schemaOfOrm(texts, format, mapping);
      const diff = diffSchemas(old, now(), renamingFor(mapping, now()));
      return [...differences(diff, successor === format), ...unplacedDifferences(old.unplaced, now().tables)];
    });
  // Most edits lose nothing, which the classes that changed are enough to show.
  const changed = changedClasses(before, inFormat(replacement.after, format));
  const suspected = compare(changed);
  if (suspected?.length === 0 || (changed === before && unchanged.length === 0)) return suspected ?? [];
  return compare([...before, ...unchanged]) ?? suspected ?? [];
}

const TOP_LEVEL_CLASS = /\n {2}<class .*?\n {2}<\/class>\n/gs;

/** One hbm.xml's old text without the classes that the new one has too, if nothing outside its classes differs. */
function changedClasses(before: MappingText[], after: MappingText[]): MappingText[] {
  const [old, now] = [before[0], after[0]];
  if (!old || !now || before.length > 1 || after.length > 1) return before;
  if (old.content.replace(TOP_LEVEL_CLASS, "") !== now.content.replace(TOP_LEVEL_CLASS, "")) return before;
  const same = new Set(now.content.match(TOP_LEVEL_CLASS));
  return [{ ...old, content: old.content.replace(TOP_LEVEL_CLASS, (block) => (same.has(block) ? "" : block)) }];
}

function schemaOfHbm(texts: MappingText[], now: DerivedSchema, mapping: Mapping): OldSchema {
  const { hibernate } = now;
  const { roots } = mappingOfHbm(texts, mapping.hibernate);
  const entities = allEntities({ roots });
  // Without the classes, only the file says which are abstract.
  for (const entity of entities) entity.abstract ||= featuresOf(entity, "abstract").length > 0;
  const old = { ...mapping, roots: [...roots, ...unreadTargets(entities, now, mapping)] };
  const { tables, sequences } = deriveSchema(old, { format: "hbm", hibernate });
  // A file for Hibernate 2 names no sequence.
  return { tables, sequences: hibernate === 2 ? [] : sequences, unplaced: [] };
}

/** The entities that these refer to in unchanged files, each with no more than the table that it has now. */
function unreadTargets(entities: Entity[], now: DerivedSchema, mapping: Mapping): Entity[] {
  const targets = new Set<string | undefined>();
  for (const attribute of deepAttributes(entities.flatMap(ownAttributes))) {
    targets.add(targetOf(attribute));
    if (attribute.kind === "collection" && attribute.mapKey?.kind === "many-to-many")
      targets.add(attribute.mapKey.target);
  }
  for (const { className } of entities) targets.delete(className);
  const tables = new Map(now.entities.map(({ type, table }) => [type, table]));
  return allEntities(mapping)
    .filter(({ className }) => targets.has(className))
    .map(({ type, className, table: own, abstract, inheritance }) => {
      const home = tables.get(type);
      const table = home ? { ...home, catalog: home.catalog ?? undefined } : own;
      return { ...blankEntity(className, table), abstract, inheritance };
    });
}

function schemaOfOrm(texts: MappingText[], format: "orm" | "mapping", mapping: Mapping): OldSchema {
  const documents = texts.map(({ file, content }) => parseDocument(content, file).root);
  const { roots, sequences, unplaced } = readOldOrm(documents, mapping);
  const { tables } = deriveSchema({ ...mapping, roots }, { format, hibernate: mapping.hibernate });
  const isUnplaced = ({ role, source }: DerivedTable): boolean =>
    role === "entity" && unplaced.has(source.provenance.entity);
  return { tables: tables.filter((table) => !isUnplaced(table)), sequences, unplaced: tables.filter(isUnplaced) };
}

/** An old file has the names that Java gives to types and members, and the new schema those of the input. */
function renamingFor(mapping: Mapping, { tables }: DerivedSchema): Renaming {
  const types = new Map(allEntities(mapping).map(({ className, type }) => [className, type]));
  const paths = once(() => {
    const found = new Map<string, string | null>();
    for (const {
      source: { provenance },
    } of tables.flatMap((table) => [table, ...table.columns])) {
      const { type, path } = provenance.member;
      const javaPath = stepsOf(provenance)
        .map(({ name }) => name)
        .join(".");
      if (path !== null && javaPath !== path) found.set(`${type} ${javaPath}`, path);
    }
    return found;
  });
  return ({ type: className, path }) => {
    const type = types.get(className) ?? className;
    return { type, path: paths().get(`${type} ${path}`) ?? path };
  };
}
