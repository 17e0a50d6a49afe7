import { groupBy } from "../../src/support/collections.ts";
import { code, table } from "./table.js";

export const page = "docs/rule-reference.md";

export async function blocks() {
  const { presetRules, RULE_TABLES } = await import("../../src/presets/presets.ts");
  const { PRESET_NAMES } = await import("../../src/model/settings/settings.ts");
  const row = (rule) => {
    const presets = PRESET_NAMES.filter((name) => presetRules(name).includes(rule));
    const listed = presets.length === PRESET_NAMES.length ? "all" : presets.join(", ");
    return [code(rule.name), rule.summary, rule.example ?? "", listed];
  };
  const tableOf = (rules) => table(["Rule", "What it says", "Example", "Presets"], rules.map(row));

  // A question stands under the last heading that has a rule for it, with all its rules in their order.
  const placed = Object.entries(RULE_TABLES).flatMap(([heading, rows]) =>
    rows.flatMap(([, ...rules]) => rules.map((rule) => ({ heading, rule }))),
  );
  const headingOf = new Map(placed.map(({ heading, rule }) => [rule.question ?? rule, heading]));
  const text = Object.keys(RULE_TABLES).flatMap((heading) => {
    const rules = placed.map(({ rule }) => rule).filter((rule) => headingOf.get(rule.question ?? rule) === heading);
    const byTitle = groupBy(rules, ({ question }) => question?.title);
    const alone = byTitle.get(undefined);
    byTitle.delete(undefined);
    return [
      `## ${heading}`,
      ...(alone ? [tableOf(alone)] : []),
      ...[...byTitle].flatMap(([title, rivals]) => [`### ${title}`, tableOf(rivals)]),
    ];
  });
  return { rules: text.join("\n\n") };
}
