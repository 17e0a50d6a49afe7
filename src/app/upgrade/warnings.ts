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
import type { SchemaTable } from "../../schema/schema.js";
import { append } from "../../support/collections.js";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import { presetInMark } from "../../support/mark.js";
import { once } from "../../support/once.js";
import { mappingOfHbm } from "../pipeline/hbm-text.js";
import { blankEntity } from "./blanks.js";
import { type Doubts, demands, discriminatorDemands, enumDemands } from "./demands.js";
import { type Difference, differences, listed, unplacedDifferences } from "./differences.js";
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
  /** Of the generated enums that the run replaces, by class. */
  oldConstants: ReadonlyMap<string, readonly string[]>;
}

interface OldSchema extends Pick<DerivedSchema, "entities" | "tables" | "sequences"> {
  /** The columns of the classes whose table cannot be told. */
  unplaced: DerivedTable[];
  /** The classes that only stand in for those of unchanged files. */
  unread: ReadonlySet<string>;
}

const FORMATS = ["hbm", "hbm2", "orm", "mapping"] as const;
type Format = (typeof FORMATS)[number];

export function upgradeWarnings(replacement: Replacement, mapping: Mapping): Diagnostic[] {
  const byFile = new Map<string, string[]>();
  for (const format of FORMATS) {
    const before = inFormat(replacement.before, format);
    const unchanged = inFormat(replacement.unchanged, format);
    if (before.length + unchanged.length === 0) continue;
    const texts = [...before, ...inFormat(replacement.after, format), ...unchanged];
    const classNames = new Map(allEntities(mapping).map(({ type, className }) => [type, className]));
    for (const { member, text } of differencesIn(replacement, format, mapping)) {
      const found = fileOf(member && (classNames.get(member.type) ?? member.type), texts) ?? texts[0];
      if (found) append(byFile, found.file, text);
    }
  }
  const isMarked = replacement.after.some(({ content }) => presetInMark(content));
  const unmarked = new Set(replacement.before.filter(({ content }) => !presetInMark(content)).map(({ file }) => file));
  return [...byFile].map(([file, texts]) => {
    const keep =
      isMarked && unmarked.has(file) ? " To keep the tables of hbmgen's first release, use --preset modern-1." : "";
    return {
      severity: "warning",
      code: "tables-changed",
      file,
      message: `A database made for the old mapping no longer fits: ${listed(texts)}.`,
      fix: `hbmgen migrate writes the SQL for such changes, and settings keep the old names.${keep}`,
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
  const parsed = new Map<MappingText[], OldSchema>();
  const read = (texts: MappingText[]): OldSchema => {
    const isHbm = format === "hbm" || format === "hbm2";
    const schema =
      parsed.get(texts) ?? (isHbm ? schemaOfHbm(texts, now(), mapping) : schemaOfOrm(texts, format, mapping));
    parsed.set(texts, schema);
    return schema;
  };
  // A file that is no longer a mapping, as after a merge conflict, says nothing about a database.
  const compare = (texts: MappingText[]): Difference[] | undefined =>
    attempt([], () => {
      const old = read(texts);
      const diff = diffSchemas(old, now(), renamingFor(mapping, now()));
      return [...differences(diff, successor === format), ...unplacedDifferences(old.unplaced, now().tables)];
    });
  // Most edits lose nothing, which the classes that changed are enough to show.
  const after = inFormat(replacement.after, format);
  const changed = changedClasses(before, after);
  const suspected = before.length > 0 ? compare(changed) : [];
  const isSure = suspected?.length === 0 || (changed === before && unchanged.length === 0);
  const losses = (isSure ? suspected : (compare([...before, ...unchanged]) ?? suspected)) ?? [];
  if (successor !== format) return losses;
  // Both sides are read from their files, so that what a file does not tell makes no difference.
  const demanded = attempt([], () => demandsOf(changed, read(changed), read(changedClasses(after, before)), mapping));
  const constantsOf = (className: string): string[] =>
    mapping.classes.find((each) => each.className === className)?.constants.map(({ name }) => name) ?? [];
  const { oldConstants } = replacement;
  const ofEnums = oldConstants.size > 0 ? enumDemands(now().tables, oldConstants, constantsOf, mapping.database) : [];
  return [...losses, ...(demanded ?? []), ...ofEnums];
}

function demandsOf(oldTexts: MappingText[], old: OldSchema, now: OldSchema, mapping: Mapping): Difference[] {
  const known = new Set(mapping.classes.map(({ className }) => className));
  const ormTexts = oldTexts.map(({ content }) => content).filter((content) => content.includes("<entity-mappings"));
  // An orm.xml does not tell where the members are of a class that the model has lost.
  const unsure = ormTexts.filter((text) =>
    [...text.matchAll(/ class="([^"]*)"/g)].some(([, name = ""]) => !known.has(name)),
  );
  const names = new Set(unsure.flatMap((text) => text.toLowerCase().match(/(?<= name="(?:&quot;)?)[^"&]+/g) ?? []));
  // The column of an inverse end is its other end's, which may be in an unchanged file.
  const inverses = new Set(
    allEntities(mapping).flatMap(({ className, attributes }) =>
      attributes.flatMap((each) => (each.kind === "collection" && each.mappedBy ? `${className} ${each.name}` : [])),
    ),
  );
  const doubts: Doubts = {
    mayBeOld: ({ name, role, member }) =>
      names.has(name.toLowerCase()) || (role === "owner" && inverses.has(`${member.type} ${member.path}`)),
    isUnread: ({ member }) => now.unread.has(member.type),
  };
  return [...demands(diffSchemas<SchemaTable>(old, now), doubts), ...discriminatorDemands(old, now)];
}

const TOP_LEVEL_CLASS = /\n {2}<class .*?\n {2}<\/class>\n/gs;

/** One hbm.xml's text without the classes that its other version has too, if nothing outside its classes differs. */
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
  const targets = unreadTargets(entities, now, mapping);
  const old = deriveSchema({ ...mapping, roots: [...roots, ...targets] }, { format: "hbm", hibernate });
  const unread = new Set(targets.map(({ type }) => type));
  // A file for Hibernate 2 names no sequence.
  return { ...old, sequences: hibernate === 2 ? [] : old.sequences, unplaced: [], unread };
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
  const { entities, tables } = deriveSchema({ ...mapping, roots }, { format, hibernate: mapping.hibernate });
  const isUnplaced = ({ role, source }: DerivedTable): boolean =>
    role === "entity" && unplaced.has(source.provenance.entity);
  const placed = tables.filter((table) => !isUnplaced(table));
  return { entities, tables: placed, sequences, unplaced: tables.filter(isUnplaced), unread: new Set() };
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
