/** `verify` on hbm.xml inputs. */
import { counted } from "../../../support/counted.js";
import type { Colors } from "../../../support/terminal/report.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import type { BehaviourChange } from "../../../verify/behaviour.js";
import type { EntityProof, Proof } from "../../../verify/conversion.js";
import type { Refusal } from "../../../verify/job.js";
import { describeFailure, nothingCompared } from "../../../verify/report.js";

/** The schema, the behaviour or an entity, with what is wrong with it and what is only worth knowing. */
interface Section {
  name: string;
  problems: string[];
  notes: string[];
  isSkipped?: boolean;
}

const SHOWN_CHARACTERS = 160;

/** Whether the conversion holds. */
export function showProof(proof: Proof, format: string, quiet: boolean, terminal: Terminal): boolean {
  const { labels, failure, behaviour, entities } = proof;
  const headings = { old: `the old hbm.xml on ${labels.old}`, converted: `${format} on ${labels.converted}` };
  if (failure) {
    terminal.report([describeFailure(failure, headings[failure.side])]);
    return false;
  }
  const schema = schemaSection(proof);
  const sections = [schema, behaviourSection(behaviour), ...entities.map(entitySection)];
  const failed = sections.filter(({ problems }) => problems.length > 0);
  terminal.print((quiet ? failed : sections).map((section) => describe(section, terminal.colors)).join(""));
  const tested = entities.filter(({ rows, problems }) => rows > 0 || problems.length > 0);
  const alike = tested.filter(({ problems }) => problems.length === 0);
  const changed = behaviour.flatMap(({ noted, subjects }) => (noted ? [] : subjects));
  const skipped = entities.length > tested.length ? `, with ${entities.length - tested.length} skipped` : "";
  terminal.say(
    `${headings.converted}, against ${headings.old}: ${counted(changed.length, "difference")} in behaviour, ` +
      `${counted(schema.problems.length, "difference")} in the schema, and ` +
      `${alike.length} of ${counted(tested.length, "entity", "entities")} read alike${skipped}`,
  );
  if (tested.length === 0) terminal.report([nothingCompared()]);
  return failed.length === 0 && tested.length > 0;
}

function schemaSection({ schema, refusals }: Proof): Section {
  const isTable = ({ statement }: Refusal): boolean => /^create\s+table\s/i.test(statement);
  const lineOf = (side: string, { statement, error, outcome }: Refusal): string =>
    outcome === "renamed"
      ? `the ${side} mapping repeats a name, which H2 refuses, so this ran under another: ${short(statement)}`
      : `H2 refuses a statement of the ${side} mapping, so it is not compared: ${short(error)}`;
  const isOld = ({ statement }: Refusal): boolean => refusals.old.some((each) => each.statement === statement);
  const newOnes = refusals.converted.filter((each) => !isOld(each) && each.outcome === "skipped");
  return {
    name: "the schema",
    problems: [
      ...schema.missing.map((line) => `only the old has: ${line}`),
      ...schema.extra.map((line) => `only the new has: ${line}`),
      ...refusals.old.filter(isTable).map((each) => lineOf("old", each)),
    ],
    notes: [
      ...refusals.old.filter((each) => !isTable(each)).map((each) => lineOf("old", each)),
      ...newOnes.map((each) => lineOf("new", each)),
    ],
  };
}

function behaviourSection(changes: BehaviourChange[]): Section {
  const lineOf = ({ change, subjects, noted }: BehaviourChange): string =>
    `${change}${noted ? ", as a note said" : ""}: ${subjects.map(withoutPackage).join(", ")}`;
  return {
    name: "the behaviour",
    problems: changes.filter(({ noted }) => !noted).map(lineOf),
    notes: changes.filter(({ noted }) => noted).map(lineOf),
  };
}

function withoutPackage(subject: string): string {
  return subject.replace(/^(\p{Ll}\w*\.)+(?=\p{Lu})/u, "");
}

function entitySection({ entity, rows, untested, problems }: EntityProof): Section {
  const notes = untested === null ? [] : [`With the old mapping, an object ${untested.replace(/\s+/g, " ")}`];
  return { name: entity, problems, notes, isSkipped: rows === 0 };
}

function describe({ name, problems, notes, isSkipped }: Section, colors: Colors): string {
  const mark = problems.length > 0 ? colors.red("FAIL") : isSkipped ? colors.yellow("skip") : colors.green("ok  ");
  return `${mark}  ${name}\n${[...problems, ...notes.map(colors.dim)].map((line) => `        ${line}\n`).join("")}`;
}

function short(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > SHOWN_CHARACTERS ? `${line.slice(0, SHOWN_CHARACTERS)}...` : line;
}
