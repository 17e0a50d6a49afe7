/** Puts open points to the user: as errors with their flags, or as questions on a terminal. */
import { createInterface } from "node:readline";
import { ANY_VALUE, type Answer, flagOf, type OpenPoint } from "../../migrate/match/answers.js";
import type { MigrationPlan } from "../../migrate/plan.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { printable } from "../../support/terminal/report.js";

export function diagnosticOf({ path, message, choices }: OpenPoint): Diagnostic {
  return { severity: "error", code: "open-point", type: path, message, fix: choices.map(choiceLine).join("\n") };
}

function choiceLine(choice: Answer): string {
  if (choice.kind !== "fill") return `${flagOf(choice)}   ${choice.kind === "drop" ? "loses" : "keeps"} the data`;
  return `${flagOf(choice)}   ${choice.value === null ? "stops the script if a row has none" : "gives them this one"}`;
}

export interface Console {
  readonly input: NodeJS.ReadableStream;
  readonly output: NodeJS.WritableStream;
}

/** Plans again after each answer, since one may settle several points. It ends early with the input. */
export async function askUntilSettled(
  given: readonly Answer[],
  plan: (answers: readonly Answer[]) => MigrationPlan,
  { input, output }: Console,
): Promise<{ plan: MigrationPlan; answers: readonly Answer[] }> {
  let answers = given;
  let current = plan(answers);
  if (current.openPoints.length === 0) return { plan: current, answers };
  const reader = createInterface({ input, output });
  reader.on("SIGINT", () => reader.close());
  const lines = reader[Symbol.asyncIterator]();
  const read = async (prompt: string): Promise<string | undefined> => {
    reader.setPrompt(prompt);
    output.write(prompt);
    const { done, value } = await lines.next();
    return done ? undefined : value;
  };
  const refusalsOf = ({ diagnostics }: MigrationPlan): string[] =>
    diagnostics.flatMap(({ severity, message }) => (severity === "error" ? message : []));
  for (let [point] = current.openPoints; point; [point] = current.openPoints) {
    const list = point.choices.map((choice, at) => `  ${at + 1}  ${choiceLine(choice)}`);
    output.write(`${["", `${point.path}: ${point.message}`, ...list].map(printable).join("\n")}\n`);
    const answer = await answerTo(point, read);
    if (answer === undefined) break;
    const next = answer && plan([...answers, answer]);
    const refusal = answer && next && refusalsOf(next).find((message) => message.startsWith(`${flagOf(answer)}:`));
    if (refusal) output.write(`${printable(refusal)}\n`);
    else if (answer && next) [answers, current] = [[...answers, answer], next];
  }
  reader.close();
  return { plan: current, answers };
}

/** There is no default, since each choice decides about data. Null is no answer, and undefined the end of the input. */
async function answerTo(
  { path, choices }: OpenPoint,
  read: (prompt: string) => Promise<string | undefined>,
): Promise<Answer | null | undefined> {
  const mayRename = choices.some(({ kind }) => kind === "rename");
  const reply = (await read(mayRename ? "A number, or its new name: " : "A number: "))?.trim();
  if (reply === undefined) return undefined;
  if (!/^\d*$/.test(reply)) return mayRename ? { kind: "rename", path, to: reply } : null;
  const choice = choices[Number(reply) - 1];
  if (choice?.kind !== "fill" || choice.value !== ANY_VALUE) return choice ?? null;
  const value = await read("The value: ");
  return value === undefined ? undefined : { ...choice, value };
}
