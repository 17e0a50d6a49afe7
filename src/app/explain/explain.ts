import picocolors from "picocolors";
import type { Decision } from "../../rules/engine/decision.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import { HbmgenError } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";

type Colors = ReturnType<typeof picocolors.createColors>;

function simpleName(id: string): string {
  return id.split(/[.$]/).at(-1) ?? id;
}

/** The decisions about the named types, or all of them; by type, and within one by member. */
export function selectDecisions(decisions: readonly Decision[], types: readonly string[] = []): Decision[] {
  const byType = groupBy(decisions, (decision) => decision.type);
  const ids = [...byType.keys()];
  const wanted = types.flatMap((name) => {
    const matching = byType.has(name)
      ? [name]
      : ids.filter((id) => `.${id}`.replaceAll("$", ".").endsWith(`.${name.replaceAll("$", ".")}`));
    if (matching.length > 0) return matching;
    const message = `--type names "${name}", which is not a type of the model.${didYouMean(name, ids.map(simpleName))}`;
    throw new HbmgenError({ code: "unknown-name", message });
  });
  return sortedBy(new Set(types.length > 0 ? wanted : ids), (id) => id).flatMap((id) => {
    const byMember = groupBy(byType.get(id) ?? [], (decision) => decision.member);
    const own = byMember.get(null) ?? [];
    byMember.delete(null);
    return [...own, ...[...byMember.values()].flat()];
  });
}

/** Where in hbmgen.config.json a decision is overruled. */
function settingPath({ type, member, setting }: Decision): string {
  const key = (name: string): string =>
    /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
  return `types${key(type)}${member === null ? "" : `.properties${key(member)}`}.${setting}`;
}

function lines(decision: Decision, indent: string, colors: Colors): string[] {
  const { question, outcome, rule, reason, guess, choices, setting } = decision;
  const head = `${indent}${question}: ${outcome}${guess ? colors.yellow(" (guess)") : ""}`;
  const why = colors.dim(`- ${reason} [${rule}; set "${setting}"]`);
  const answers = choices.map(
    ({ label, settings }) => `${indent}  ${colors.yellow("?")} ${label}: ${JSON.stringify(settings)}`,
  );
  return [
    `${head} ${why}`,
    ...(guess ? [colors.dim(`${indent}  answer at ${settingPath(decision)}`)] : []),
    ...answers,
  ];
}

/** A block for each type, with its own decisions and then those of each member. */
export function explainText(decisions: readonly Decision[], { color = false }: { color?: boolean } = {}): string {
  const colors = picocolors.createColors(color);
  const blocks = [...groupBy(selectDecisions(decisions), (decision) => decision.type)].map(([type, own]) => {
    const members = [...groupBy(own, (decision) => decision.member)].flatMap(([member, each]) =>
      member === null
        ? each.flatMap((decision) => lines(decision, "  ", colors))
        : [`  ${colors.cyan(`.${member}`)}`, ...each.flatMap((decision) => lines(decision, "    ", colors))],
    );
    return `${[colors.bold(type), ...members].join("\n")}\n`;
  });
  return blocks.join("\n");
}
