import type { Attribute } from "../../model/mapping/mapping.js";
import { associationOf, targetOf } from "../../model/mapping/walk.js";
import type { Decision } from "../../rules/engine/decision.js";
import { groupBy } from "../../support/collections.js";
import { describeProblem } from "../../support/diagnostics.js";
import type { Analysis } from "../analysis.js";
import { configuredMembers, settingsOf } from "../changes.js";
import type { Subject, TypeDetails } from "../protocol.js";
import { attributesByPath, memberNames, shortType } from "./members.js";

export function detailsOf(analysis: Analysis, type: string): TypeDetails {
  const attributes = attributesByPath(analysis, type);
  const decisions = groupBy(analysis.decisions.get(type) ?? [], (decision) => decision.member);
  const diagnostics = groupBy(
    analysis.diagnostics.filter((diagnostic) => diagnostic.type === type),
    (diagnostic) => diagnostic.member ?? null,
  );

  function subjectOf(member: string | null): Subject {
    const attribute = member === null ? undefined : attributes.get(member);
    return {
      member,
      javaType: attribute ? shortType(attribute.javaType) : null,
      summary: member === null ? null : summaryOf(attribute, decisions.get(member) ?? []),
      description: attribute?.description ?? null,
      verdicts: (decisions.get(member) ?? []).map(({ question, outcome, rule, reason, guess }) => ({
        topic: question,
        outcome,
        rule,
        reason,
        guess,
      })),
      warnings: (diagnostics.get(member) ?? []).map(({ code, message, fix }) =>
        describeProblem({ code, message, fix }),
      ),
      overruled: settingsOf({ type, member }, analysis.graph, analysis.options).size,
    };
  }

  const configured = configuredMembers(type, analysis.graph, analysis.options);
  const description = analysis.graph.types.get(type)?.description ?? null;
  return {
    ...analysis.summaryOf(type),
    own: { ...subjectOf(null), description },
    members: [...new Set([...attributes.keys(), ...memberNames(analysis, type), ...configured])].map(subjectOf),
  };
}

function summaryOf(attribute: Attribute | undefined, decisions: readonly Decision[]): string {
  const kind = decisions.findLast(({ question }) => ["kind", "state", "element"].includes(question))?.outcome;
  if (!attribute) return kind ?? "not stored";
  const target = targetOf(attribute);
  if (target) return `${associationOf(attribute)} ${shortType(target)}`;
  if (attribute.references)
    return `${attribute.kind === "collection" ? "ids" : "id"} of ${shortType(attribute.references.target)}`;
  return decisions.findLast(({ question }) => question === "kind")?.outcome ?? shortType(attribute.javaType);
}
