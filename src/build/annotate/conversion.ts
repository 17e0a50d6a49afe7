/**
 * Decides which entities get annotations, and which stay as they are. A hierarchy goes whole or not at all. The plan
 * is made for all that can go, and then narrowed, so that a class that is shared suits those that follow later.
 */

import { CLASS_TAGS } from "../../model/graph/hbm-elements.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import { featuresOf } from "../../model/mapping/features.js";
import type { Entity, Mapping } from "../../model/mapping/mapping.js";
import { allEntities, deepAttributes } from "../../model/mapping/walk.js";
import type { RuleList } from "../../rules/engine/question.js";
import { append } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { definitionAnnotations } from "../formats/annotations/classes.js";
import { simpleNameOf, Vocabulary } from "../formats/annotations/vocabulary.js";
import { persistenceUnit } from "../formats/jpa/persistence-unit.js";
import type { ClassAdditions } from "./additions.js";
import { attemptAnnotating, type Success } from "./attempt.js";
import type { Code } from "./code.js";
import { type HoistedElement, moveDefinitions } from "./definitions.js";
import { type Dependency, dependenciesOf, obstaclesFromHbm, rootsByClass } from "./dependencies.js";
import type { Obstacle } from "./obstacles.js";
import { SET_TYPE } from "./tidy.js";

export interface Conversion {
  converted: Entity[];
  /** For each class that they need, also where there is nothing to add. */
  additions: ClassAdditions[];
  /** The outermost elements that leave their hbm.xml. */
  removed: XmlElement[];
  /** What stays of them. */
  hoisted: HoistedElement[];
  /** The `<many-to-one>` elements that stay, and lead to a converted class. */
  referring: XmlElement[];
  /** The classes that the annotations name to make a set of a `Collection`. */
  setTypes: string[];
  stayed: { className: string; reason: string }[];
  diagnostics: Diagnostic[];
}

/** By root. */
type Obstacles = Map<Entity, Obstacle[]>;

/** Notes for one who would hand an orm.xml to another provider, or start it otherwise than today. */
const OF_NO_CONCERN = ["orm-hibernate-only", "jpa-start-needed", "batch-size-needed"];

/** `wanted` tells the classes that are asked for. */
export function planConversion(
  mapping: Mapping,
  code: Code,
  rules: RuleList,
  wanted: (className: string) => boolean,
): Conversion {
  const isNew = ({ className }: Entity): boolean => !code.has(className, "Entity");
  const family = (root: Entity): Entity[] => allEntities({ roots: [root] });
  const dependencies = dependenciesOf(mapping, code);
  const begun = mapping.roots.filter((root) => root.source && !family(root).every(isNew));
  const candidates = mapping.roots.filter((root) => !begun.includes(root) && family(root).some(isNew));
  const { success, obstacles } = annotateMost(mapping, candidates, dependencies, code, rules);

  const asked = candidates.filter((root) => family(root).some(({ className }) => wanted(className)));
  const going = new Set(asked.filter((root) => !obstacles.has(root)));
  const diagnostics = begun.flatMap((root) =>
    family(root).some(({ className }) => wanted(className)) ? begunNote(root) : [],
  );
  for (const root of going) {
    for (const { needs, because } of dependencies.filter((each) => each.root === root)) {
      if (going.has(needs) || !candidates.includes(needs)) continue;
      going.add(needs);
      const message = `It needs ${needs.simpleName}, ${because}, so that is annotated too.`;
      diagnostics.push({ severity: "note", code: "annotated-too", type: root.type, message });
    }
  }
  const staying = asked.flatMap((root) => (obstacles.has(root) ? { root, causes: obstacles.get(root) ?? [] } : []));
  const leftOut = leftOutOf(mapping).filter(({ className }) => wanted(className));
  const made = narrowed(success, mapping, [...going].flatMap(family).filter(isNew));
  return {
    ...made,
    stayed: [
      ...staying.flatMap(({ root, causes }) =>
        family(root)
          .filter(isNew)
          .map(({ className }) => ({ className, reason: causes[0]?.reason ?? "" })),
      ),
      ...leftOut.map(({ className, reason }) => ({ className, reason })),
    ],
    diagnostics: [
      ...staying.flatMap(({ root, causes }) => warningsOf(root, causes)),
      ...leftOut.map(({ warning }) => warning),
      ...made.diagnostics,
      ...diagnostics,
    ],
  };
}

function annotateMost(
  mapping: Mapping,
  candidates: Entity[],
  dependencies: Dependency[],
  code: Code,
  rules: RuleList,
): { success: Success; obstacles: Obstacles } {
  const roots = rootsByClass(mapping);
  const obstacles: Obstacles = new Map();
  for (let found = obstaclesFromHbm(mapping, code); ; ) {
    for (const obstacle of found) append(obstacles, roots.get(obstacle.entity.className) ?? obstacle.entity, obstacle);
    for (const stays of obstacles.keys()) {
      for (const { root, because } of dependencies.filter(
        ({ root, needs }) => needs === stays && !obstacles.has(root),
      )) {
        const reason = `${stays.simpleName}, ${because}, cannot be annotated`;
        obstacles.set(root, [{ entity: root, reason, fix: `Annotate ${stays.simpleName} first.` }]);
      }
    }
    const outcome = attemptAnnotating(
      { ...mapping, roots: candidates.filter((root) => !obstacles.has(root)) },
      code,
      rules,
    );
    if (!Array.isArray(outcome)) return { success: outcome, obstacles };
    found = outcome;
  }
}

function narrowed(
  { mapping, fit, additions, diagnostics }: Success,
  whole: Mapping,
  converted: Entity[],
): Omit<Conversion, "stayed"> {
  const names = new Set(converted.map(({ className }) => className));
  const unit = persistenceUnit(mapping, fit, []);
  const { byHost, moved, stranded, hoisted } = moveDefinitions(whole, converted, unit);
  const words = new Vocabulary(mapping.hibernate);
  const needed = additions.filter(({ className }) =>
    fit.survivors.liveHolders(className).some(({ entity }) => names.has(entity.className)),
  );
  const collectionTypes = fit.declarations.all
    .flatMap(({ uses }) => uses.filter(({ holder }) => names.has(holder.entity.className)))
    .flatMap(({ attribute }) => featuresOf(attribute, "collection-type").map(({ className }) => className));
  const findings = fit.findings.flatMap(({ entity, diagnostic }) =>
    diagnostic && entity && names.has(entity.className) && !OF_NO_CONCERN.includes(diagnostic.code) ? diagnostic : [],
  );
  return {
    converted,
    additions: needed.map((each) => {
      const definitions = byHost.get(each.className);
      return definitions
        ? { ...each, annotations: [...each.annotations, ...definitionAnnotations(definitions, words)] }
        : each;
    }),
    removed: [...converted.flatMap(({ hbm }) => hbm ?? []), ...moved],
    hoisted,
    referring: referencesTo(names, whole),
    setTypes: [...new Set(collectionTypes.filter((className) => simpleNameOf(className) === SET_TYPE))],
    diagnostics: [
      ...findings,
      ...[...names].flatMap((name) => diagnostics.get(name) ?? []),
      ...stranded.map(strandedWarning),
    ],
  };
}

function referencesTo(converted: ReadonlySet<string>, mapping: Mapping): XmlElement[] {
  const staying = allEntities(mapping).filter(({ className }) => !converted.has(className));
  return deepAttributes(staying.flatMap(({ attributes }) => attributes)).flatMap((attribute) => {
    const { source, name } = attribute;
    return source && "target" in attribute && converted.has(attribute.target)
      ? { tag: "many-to-one", ...source, attributes: { name } }
      : [];
  });
}

function warningsOf(root: Entity, causes: readonly Obstacle[]): Diagnostic[] {
  const stays = root.source ? "stays in hbm.xml" : "is not annotated";
  const subject = root.subclasses[0] ? `The hierarchy of ${root.simpleName} ${stays}` : `The class ${stays}`;
  const warnings = causes.map(({ entity, member, source = entity.source, reason, fix }): Diagnostic => {
    const place = { ...source, type: entity.type, ...(member && { member }) };
    return { severity: "warning", code: "not-annotated", message: `${subject}, because ${reason}.`, fix, ...place };
  });
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}

/** The classes for which the reader of hbm.xml has made no entity. */
function leftOutOf({ hbm = [], features = [] }: Mapping): (Conversion["stayed"][number] & { warning: Diagnostic })[] {
  return hbm.flatMap(({ tag, file, line, attributes = {} }) => {
    if (!CLASS_TAGS.has(tag)) return [];
    const className = attributes.name ?? attributes["entity-name"] ?? "";
    const feature = features.find(({ source }) => source.file === file && source.line === line);
    if (feature?.kind !== "hbm-only" || feature.minor) return [];
    const reason = feature.effect.replace("it is left out: ", "");
    const message = `The class stays in hbm.xml, because ${reason}.`;
    const fix =
      feature.fix ??
      "Give each entity one class of its own, which extends that of its parent and has a member for the id.";
    const warning: Diagnostic = {
      severity: "warning",
      code: "not-annotated",
      type: className,
      file,
      line,
      message,
      fix,
    };
    return { className, reason, warning };
  });
}

function begunNote({ type, source }: Entity): Diagnostic {
  const message = "It or a subclass has @Entity and is in an hbm.xml too, so the hierarchy is left alone.";
  const fix = "Compare the two with hbmgen verify, then remove one.";
  return { severity: "note", code: "annotated-already", type, ...source, message, fix };
}

function strandedWarning({ tag, file, line, attributes = {} }: XmlElement): Diagnostic {
  const name = attributes.name ?? attributes.class;
  const message = `No annotation says this <${tag}>${name ? ` of ${name}` : ""}, so it stays in the file.`;
  return { severity: "warning", code: "kept-in-hbm", file, line, message, fix: "Keep the file in the configuration." };
}
