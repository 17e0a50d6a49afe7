/** Proves a conversion: the old and the new mapping make the same schema and behave alike, and the new one reads what the old one wrote. */
import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import { hasOldGenerators, hibernateHas, likeMaker } from "../model/capabilities/hibernate.js";
import type { HibernateVersion, ModelSettings } from "../model/settings/settings.js";
import { groupBy } from "../support/collections.js";
import { type BehaviourChange, compareBehaviour } from "./behaviour.js";
import type { Candidate, VerifiedModel } from "./candidate.js";
import { compareCatalogs } from "./catalog.js";
import { hibernateVersionOf } from "./jars.js";
import type { Failure, HandoverOutcome, Reading, Refusal } from "./job.js";
import { scratchFolder, type VerifyOptions, verify } from "./verify.js";

/** The last version that has all of hbm.xml's generators and cascades. */
const OLDEST: HibernateVersion = 5;
const SHOWN_CHARACTERS = 100;

export type SideName = "old" | "converted";

export interface Conversion extends Record<SideName, { model: VerifiedModel; candidate: Candidate }> {
  /** The version that made the database. Without it, the old mapping runs on that of the new one, or else on the oldest. */
  from?: ModelSettings["fromHibernate"];
}

export interface EntityProof {
  entity: string;
  /** How many rows both mappings were asked for. */
  rows: number;
  /** Why the old mapping wrote or read fewer rows than it was given, which is no fault of the conversion. */
  untested: string | null;
  problems: string[];
}

export interface Proof {
  /** The providers, with their versions. */
  labels: Record<SideName, string>;
  failure: (Failure & { side: SideName }) | null;
  ddl: string;
  /** What only one of the two schemas has. */
  schema: { missing: string[]; extra: string[] };
  /** The statements of each schema that H2 did not take as they are. */
  refusals: Record<SideName, Refusal[]>;
  behaviour: BehaviourChange[];
  entities: EntityProof[];
}

interface Side {
  label: string;
  failure: Failure | null;
  ddl: string;
  handover: HandoverOutcome | null;
}

/** A side of a conversion, to be run. */
interface Task {
  conversion: Conversion;
  side: SideName;
  on: HibernateVersion;
  /** Where the old side leaves its database for the new one. */
  script: string;
}

type ProofOptions = Omit<VerifyOptions, "provider">;

/** One proof for each, in order. All that one Hibernate runs share a JVM, unless they wait for a later one's rows. */
export async function proveConversions(conversions: Conversion[], options: ProofOptions): Promise<Proof[]> {
  const folder = scratchFolder();
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true });
  process.once("exit", removeFolder);
  const sides = { old: new Map<Conversion, Side>(), converted: new Map<Conversion, Side>() };
  const tasks = conversions.flatMap((conversion, index): Task[] => {
    const { from, converted } = conversion;
    const { hibernate } = converted.model.mapping;
    const script = join(folder, `${index}.sql`);
    return [
      { conversion, script, side: "old", on: from === undefined ? hibernate : likeMaker(from) },
      { conversion, script, side: "converted", on: hibernate },
    ];
  });
  const wanted = [...new Set(tasks.map(({ on }) => on))];
  const run = async (chosen: Task[]): Promise<void> => {
    for (const [on, own] of [...groupBy(chosen, (task) => task.on)].sort(([a], [b]) => a - b)) {
      const { jars, foreign } = classpathFor(on, options.classpath ?? [], wanted);
      const { label, verdicts } = await verify(modelsOf(own, foreign), {
        ...options,
        provider: on,
        classpath: jars,
        server: undefined,
      });
      for (const [index, verdict] of [...verdicts.values()].entries()) {
        const task = own[index];
        // Classes that were written for a later Hibernate say nothing about why that one refused the mapping.
        const isInVain = task && sides[task.side].get(task.conversion)?.failure && verdict.failure?.stage === "compile";
        if (task && !isInVain) sides[task.side].set(task.conversion, { label, ...verdict });
      }
    }
  };
  const isRefused = ({ conversion, side, on }: Task): boolean =>
    side === "old" &&
    on !== OLDEST &&
    conversion.from === undefined &&
    sides.old.get(conversion)?.failure?.stage === "boot";
  const isWaiting = ({ conversion, side }: Task): boolean => {
    const done = sides[side].get(conversion);
    return Boolean(sides.old.get(conversion)?.handover) && !done?.handover && !done?.failure;
  };
  try {
    await run(tasks);
    await run(tasks.filter(isRefused).map((task) => ({ ...task, on: OLDEST })));
    await run(tasks.filter(isWaiting));
    return conversions.flatMap((conversion) => {
      const old = sides.old.get(conversion);
      return old ? proofOf(old, sides.converted.get(conversion), conversion) : [];
    });
  } finally {
    process.off("exit", removeFolder);
    removeFolder();
  }
}

function candidateOf({ conversion, side, script }: Task): Candidate {
  const { candidate } = conversion[side];
  const writes = side === "old";
  const setup = { ...candidate.setup, oldGenerators: writes && hasOldGenerators(conversion.from) };
  // What is compared never comes from the mapping under test.
  return { ...candidate, setup, handover: { writes, script, compared: conversion.old.candidate.plan } };
}

/** The two sides of a conversion are compiled once, where the new one edits no source. */
function modelsOf(tasks: Task[], foreignJars: string[]): VerifiedModel[] {
  const models: VerifiedModel[] = [];
  for (const [index, task] of tasks.entries()) {
    const { model } = task.conversion[task.side];
    const shared = tasks[index - 1]?.conversion === task.conversion && !model.edited ? models.pop() : undefined;
    const generated = new Map([...(shared?.generated ?? []), ...model.generated].map((file) => [file.path, file]));
    models.push({
      ...model,
      classpath: model.classpath.filter((entry) => !foreignJars.includes(entry)),
      generated: [...generated.values()],
      candidates: [...(shared?.candidates ?? []), candidateOf(task)],
    });
  }
  return models;
}

/** The user's Hibernate serves the side that is of its version, and is kept away from the other. */
function classpathFor(
  on: HibernateVersion,
  classpath: string[],
  wanted: number[],
): { jars: string[]; foreign: string[] } {
  const own = hibernateVersionOf(classpath);
  if (own === undefined || own === on || (!wanted.includes(own) && wanted.includes(on)))
    return { jars: classpath, foreign: [] };
  return { jars: [], foreign: classpath.filter((entry) => /^hibernate-/.test(basename(entry))) };
}

function proofOf(old: Side, converted: Side | undefined, conversion: Conversion): Proof {
  const labels = { old: old.label, converted: converted?.label ?? old.label };
  const ddl = converted?.ddl ?? "";
  const [before, after] = [old.handover, converted?.handover];
  if (!before || !after) {
    const side = old.failure ? "old" : "converted";
    const failure = old.failure ?? converted?.failure;
    return {
      labels,
      ddl,
      failure: failure ? { ...failure, side } : null,
      schema: { missing: [], extra: [] },
      refusals: { old: [], converted: [] },
      behaviour: [],
      entities: [],
    };
  }
  const { model, candidate } = conversion.converted;
  const hasSaveUpdate = hibernateHas(model.mapping.hibernate, "flushesBySaveUpdate");
  const readings = new Map(after.readings.map((reading) => [reading.className, reading]));
  const unwritten = new Map(before.unwritten.map(({ className, error }) => [className, error]));
  return {
    labels,
    ddl,
    failure: null,
    schema: compareCatalogs(before.catalog, after.catalog),
    refusals: { old: before.refusals, converted: after.refusals },
    behaviour: compareBehaviour(before.behaviour, after.behaviour, {
      diagnostics: candidate.diagnostics,
      hasSaveUpdate,
    }),
    entities: before.readings.map((reading) => ({
      entity: reading.className,
      rows: reading.cells.filter(({ member }) => member === "").length,
      untested:
        reading.error === null ? (unwritten.get(reading.className) ?? null) : `cannot be read: ${reading.error}`,
      problems: reading.error === null ? differences(reading, readings.get(reading.className)) : [],
    })),
  };
}

/** One line for each member that differs in some row. */
function differences(old: Reading, converted: Reading | undefined): string[] {
  if (converted?.error !== null) return [`cannot be read: ${converted?.error}`];
  const textsOf = ({ cells }: Reading): Map<string, string> =>
    new Map(cells.map(({ row, member, text }) => [`${row}\0${member}`, text]));
  const [before, after] = [textsOf(old), textsOf(converted)];
  const lines = new Map<string, string>();
  for (const { row, member } of [...old.cells, ...converted.cells]) {
    const [was = "nothing", is = "nothing"] = [before, after].map((texts) => texts.get(`${row}\0${member}`));
    const isOfOneSide = member !== "" && before.has(`${row}\0`) !== after.has(`${row}\0`);
    if (was !== is && !isOfOneSide && !lines.has(member))
      lines.set(member, `${member || row}: the old mapping reads ${shown(was)}, and the new one ${shown(is)}`);
  }
  return [...lines.values()];
}

function shown(text: string): string {
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text;
}
