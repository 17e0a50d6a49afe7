/** Proves a conversion: the old and the new mapping make the same schema, and the new one reads what the old one wrote. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { HibernateVersion } from "../model/settings/settings.js";
import type { Candidate, VerifiedModel } from "./candidate.js";
import { compareCatalogs } from "./catalog.js";
import type { Failure, HandoverOutcome, Reading } from "./job.js";
import { scratchFolder, type VerifyOptions, verify } from "./verify.js";

/** The last version that has all of hbm.xml's generators and cascades. */
const OLDEST: HibernateVersion = 5;
const SHOWN_CHARACTERS = 100;

export interface Conversion {
  model: VerifiedModel;
  old: Candidate;
  converted: Candidate;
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
  labels: { old: string; converted: string };
  failure: (Failure & { side: keyof Proof["labels"] }) | null;
  ddl: string;
  /** What only one of the two schemas has. */
  schema: { missing: string[]; extra: string[] };
  entities: EntityProof[];
}

interface Side {
  label: string;
  failure: Failure | null;
  ddl: string;
  handover: HandoverOutcome | null;
}

/** One proof for each, in order. It starts two JVMs for all, and a third if an old mapping needs Hibernate 5. */
export async function proveConversions(conversions: Conversion[], options: VerifyOptions): Promise<Proof[]> {
  const folder = scratchFolder();
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true });
  process.once("exit", removeFolder);
  const run = async (chosen: Conversion[], writes: boolean, own: VerifyOptions): Promise<[Conversion, Side][]> => {
    if (chosen.length === 0) return [];
    const models = chosen.map((conversion): VerifiedModel => {
      const { model, old, converted } = conversion;
      const script = join(folder, `${conversions.indexOf(conversion)}.sql`);
      const handover = { writes, script, compared: converted.plan };
      return { ...model, candidates: [{ ...(writes ? old : converted), handover }] };
    });
    const { label, verdicts } = await verify(models, { ...own, server: undefined });
    const inOrder = [...verdicts.values()];
    return chosen.flatMap((conversion, index): [Conversion, Side][] => {
      const verdict = inOrder[index];
      return verdict ? [[conversion, { label, ...verdict }]] : [];
    });
  };
  try {
    const olds = new Map(await run(conversions, true, options));
    const refused = options.provider === OLDEST ? [] : conversions.filter((each) => olds.get(each)?.failure);
    for (const [conversion, side] of await run(refused, true, { ...options, provider: OLDEST, classpath: [] })) {
      if (side.failure?.stage !== "compile") olds.set(conversion, side);
    }
    const written = conversions.filter((each) => olds.get(each)?.handover);
    const news = new Map(await run(written, false, options));
    return [...olds].map(([conversion, old]) => proofOf(old, news.get(conversion)));
  } finally {
    process.off("exit", removeFolder);
    removeFolder();
  }
}

function proofOf(old: Side, converted: Side | undefined): Proof {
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
      entities: [],
    };
  }
  const readings = new Map(after.readings.map((reading) => [reading.className, reading]));
  const unwritten = new Map(before.unwritten.map(({ className, error }) => [className, error]));
  return {
    labels,
    ddl,
    failure: null,
    schema: compareCatalogs(before.catalog, after.catalog),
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
