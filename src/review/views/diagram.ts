/** The types to draw and the lines between them. The page lays them out. */
import type { Attribute } from "../../model/mapping/mapping.js";
import { componentsOf, targetOf } from "../../model/mapping/walk.js";
import type { Analysis } from "../analysis.js";
import type { Diagram, DiagramEdge, DiagramNode, Queries } from "../protocol.js";
import { shortType } from "./members.js";

/** Up to here the whole model is legible at once. */
const SMALL_MODEL = 14;
/** Up to here it is still laid out in a moment. */
const DRAWABLE = { types: 80, edges: 160 };
const MAX_NEIGHBOURS = 16;
const MAX_ROWS = 6;

export function diagramOf(analysis: Analysis, { type, scope }: Queries["diagram"]["given"]): Diagram {
  const types = analysis.types().filter((id) => isDrawn(analysis, id));
  const mayFit = types.length <= DRAWABLE.types;
  const sources = mayFit ? types : types.filter((id) => id === type || mentions(analysis, id, type));
  const edges = sources.flatMap((id) => edgesFrom(analysis, id));
  const allFits = mayFit && edges.length <= DRAWABLE.edges;
  if (allFits && (scope === "all" || (scope === "auto" && types.length <= SMALL_MODEL))) {
    const nodes = types.map((id) => nodeOf(analysis, id, types.length <= SMALL_MODEL));
    return { scope: "all", allFits, nodes, edges, omitted: 0 };
  }

  const near = edges.filter(({ from, to }) => from === type || to === type);
  // What the type refers to and what is in doubt come before what merely refers to it.
  const priority = (edge: DiagramEdge): number => (edge.guess ? 0 : edge.from === type ? 1 : 2);
  const around = [
    ...new Set([type, ...near.sort((a, b) => priority(a) - priority(b)).flatMap(({ from, to }) => [from, to])]),
  ];
  const shown = new Set(around.slice(0, MAX_NEIGHBOURS + 1));
  return {
    scope: "near",
    allFits,
    nodes: [...shown].map((id) => nodeOf(analysis, id, id === type || shown.size <= 7)),
    edges: near.filter(({ from, to }) => shown.has(from) && shown.has(to)),
    omitted: around.length - shown.size,
  };
}

function isDrawn(analysis: Analysis, type: string): boolean {
  const role = analysis.classes.get(type)?.role;
  return role ? role !== "enum" : analysis.guessesOf(type).length > 0;
}

/** Much quicker than finding its lines, which on a large model is worth it only near the selected type. */
function mentions(analysis: Analysis, type: string, other: string): boolean {
  const className = analysis.classes.get(other)?.className;
  const leadsThere = (attribute: Attribute): boolean =>
    targetOf(attribute) === className ||
    attribute.references?.target === className ||
    componentsOf(attribute).some((component) => component.className === className) ||
    (attribute.kind === "collection" && attribute.mapKey?.kind === "many-to-many");
  return analysis.classes.get(type)?.superclass === className || analysis.attributesOf(type).some(leadsThere);
}

/** A member is drawn in the class that declares it, unless its type depends on the subclass. */
function drawnAttributes(analysis: Analysis, type: string): Attribute[] {
  const javaClass = analysis.classes.get(type);
  return analysis
    .attributesOf(type)
    .filter((attribute) =>
      attribute.generic ? javaClass?.role !== "base" : attribute.declaredIn === javaClass?.className,
    );
}

function isGuessed(analysis: Analysis, type: string, member: string): boolean {
  return analysis.guessesOf(type).some((decision) => decision.member === member);
}

function nodeOf(analysis: Analysis, type: string, withRows: boolean): DiagramNode {
  const summary = analysis.summaryOf(type);
  if (!withRows) return { ...summary, rows: [], moreRows: 0 };
  const ids = new Set(analysis.holdersOf(type)[0]?.id?.attributes);
  const isId = (attribute: Attribute): boolean => [...ids].some((id) => id === attribute);
  // Associations and components have a line instead.
  const rows = drawnAttributes(analysis, type)
    .filter((attribute) => isId(attribute) || (!targetOf(attribute) && componentsOf(attribute).length === 0))
    .map((attribute) => ({
      name: attribute.sourceName,
      type: shortType(attribute.javaType),
      id: isId(attribute),
      guess: isGuessed(analysis, type, attribute.sourceName),
    }));
  const count = rows.length > MAX_ROWS ? MAX_ROWS - 1 : rows.length;
  return { ...summary, rows: rows.slice(0, count), moreRows: rows.length - count };
}

function edgesFrom(analysis: Analysis, from: string): DiagramEdge[] {
  const edges: DiagramEdge[] = [];
  function add(className: string | null | undefined, edge: Omit<DiagramEdge, "from" | "to">): void {
    const to = analysis.typeOf(className ?? "");
    if (to !== undefined) edges.push({ ...edge, from, to });
  }

  add(analysis.classes.get(from)?.superclass, {
    kind: "inheritance",
    fromMany: false,
    toMany: false,
    label: "",
    guess: false,
  });
  // The association that only queries use has the line of its id.
  const attributes = drawnAttributes(analysis, from).filter((attribute) => !("queryOnly" in attribute));
  for (const attribute of attributes) {
    if (attribute.kind === "basic" && !attribute.references) continue;
    const end = {
      toMany: attribute.kind === "collection",
      label: attribute.sourceName,
      guess: isGuessed(analysis, from, attribute.sourceName),
    };
    const { references } = attribute;
    if (references && !attributes.some(({ name }) => name === references.association))
      add(references.target, {
        ...end,
        kind: "by-id",
        fromMany: attribute.kind !== "basic" || !attribute.column.unique,
      });
    for (const { className } of componentsOf(attribute)) add(className, { ...end, kind: "component", fromMany: false });
    if (attribute.kind === "component" || attribute.kind === "basic") continue;
    if (attribute.kind === "collection" && attribute.mapKey?.kind === "many-to-many") {
      add(attribute.mapKey.target, { ...end, kind: "association", fromMany: true, label: `${end.label} key` });
    }
    // The two ends of an association share the line of the owning one.
    if (attribute.mappedBy !== null) continue;
    const target = analysis.typeOf(targetOf(attribute) ?? "") ?? "";
    const inverse = analysis.attributesOf(target).find((other) => isInverseOf(other, attribute, analysis, from));
    const kind = attribute.kind === "collection" ? attribute.element.kind : attribute.kind;
    add(targetOf(attribute), {
      kind: "association",
      fromMany: kind.startsWith("many-"),
      toMany: end.toMany,
      label: inverse ? `${end.label} / ${inverse.sourceName}` : end.label,
      guess: end.guess || (inverse !== undefined && isGuessed(analysis, target, inverse.sourceName)),
    });
  }
  return edges;
}

function isInverseOf(candidate: Attribute, owning: Attribute, analysis: Analysis, owner: string): boolean {
  if (!("mappedBy" in candidate) || candidate.mappedBy !== owning.name) return false;
  return analysis.typeOf(targetOf(candidate) ?? "") === owner;
}
