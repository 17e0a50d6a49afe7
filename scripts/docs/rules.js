import { code, table } from "./table.js";

export const page = "docs/rule-reference.md";

export async function blocks() {
  const { presetRules } = await import("../../src/presets/presets.ts");
  const { PRESET_NAMES } = await import("../../src/model/settings/settings.ts");
  const lists = PRESET_NAMES.map((name) => ({ name, rules: presetRules(name) }));
  const sections = new Map();
  for (const rule of new Set(lists.flatMap(({ rules }) => rules))) {
    const title = rule.question.title;
    const presets = lists.filter(({ rules }) => rules.includes(rule)).map(({ name }) => name);
    const row = [
      code(rule.name),
      rule.summary,
      rule.example ?? "",
      presets.length === lists.length ? "all" : presets.join(", "),
    ];
    sections.set(title, [...(sections.get(title) ?? []), row]);
  }
  const text = [...sections].map(
    ([title, rows]) => `## ${title}\n\n${table(["Rule", "What it says", "Example", "Presets"], rows)}`,
  );
  return { rules: text.join("\n\n") };
}
