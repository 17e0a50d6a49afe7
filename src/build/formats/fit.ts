/** Fits a mapping to a format and a Hibernate version. All that a format leaves out or changes is decided here. */

import { JPA_FORMATS, type TargetFormat } from "../../model/capabilities/formats.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import type { Decision } from "../../rules/engine/decision.js";
import type { RuleList } from "../../rules/engine/question.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { fitHbm } from "./hbm/fit.js";
import { fitJpa } from "./jpa/fit.js";

export const FITTERS = {
  hbm: (mapping: Mapping, rules: RuleList) => fitHbm(mapping, mapping.hibernate, rules),
  hbm2: (mapping: Mapping, rules: RuleList) => fitHbm(mapping, 2, rules),
  orm: (mapping: Mapping, rules: RuleList) => fitJpa(mapping, JPA_FORMATS.orm, rules),
  mapping: (mapping: Mapping, rules: RuleList) => fitJpa(mapping, JPA_FORMATS.mapping, rules),
} satisfies Record<TargetFormat, unknown>;

/** What generating these formats would decide and report. */
export function explainTargets(
  mapping: Mapping,
  formats: readonly TargetFormat[],
  rules: RuleList,
): { decisions: Decision[]; diagnostics: Diagnostic[] } {
  const findings = formats.flatMap((format) => FITTERS[format](mapping, rules).findings);
  return {
    decisions: findings.map(({ decision }) => decision),
    diagnostics: findings.flatMap(({ diagnostic }) => diagnostic ?? []),
  };
}
