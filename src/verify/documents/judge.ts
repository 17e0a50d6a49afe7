/** Says which class each document is of, and what its round trip means. */

import type { Entity } from "../../model/mapping/mapping.js";
import type { JsonPath } from "../../read/jsonc.js";
import { append, groupBy } from "../../support/collections.js";
import { counted } from "../../support/counted.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";
import type { DocumentOutcome } from "../job.js";
import { differences, type JsonDifference } from "./compare.js";
import type { DocumentPlacer, PlacedDocument } from "./placer.js";
import { lineOf, parseJson, type Sample, spellPath } from "./samples.js";

export interface Trip {
  sample: Sample;
  entity: Entity;
  placement: PlacedDocument;
}

export interface Judgement {
  diagnostics: Diagnostic[];
  whole: number;
}

const SHOWN_LENGTH = 60;
const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function problem(
  sample: Sample,
  path: JsonPath,
  code: string,
  message: string,
  more: Partial<Diagnostic> = {},
): Diagnostic {
  const where = sample.firstLine === undefined ? `${spellPath(path)} of an example` : spellPath(path);
  return {
    severity: "error",
    code,
    file: sample.file,
    line: lineOf(sample, path),
    message: `${where}: ${message}`,
    ...more,
  };
}

/** A document is of the class that is named with it, else of `wanted`, else of the entity that fits it best. */
export function planTrips(
  samples: readonly Sample[],
  wanted: string | undefined,
  placer: DocumentPlacer,
  diagnostics: Diagnostic[],
): Trip[] {
  const byName = new Map<string, Entity[]>();
  for (const entity of placer.entities.values()) {
    for (const name of new Set([entity.type, entity.className, plain(entity.simpleName)])) append(byName, name, entity);
  }
  return samples.flatMap((sample) => {
    const name = sample.type ?? wanted;
    const found =
      name === undefined ? placer.bestFits(sample.root) : (byName.get(name) ?? byName.get(plain(name)) ?? []);
    const [entity] = found;
    if (entity && found.length === 1) return [{ sample, entity, placement: placer.place(sample.root, entity) }];
    const names = [...placer.entities.values()].map(({ simpleName }) => simpleName);
    const message = entity
      ? `it could be of ${found
          .map(({ type }) => type)
          .slice(0, 5)
          .join(" or ")}.`
      : name === undefined
        ? "no entity has any of its members."
        : `"${name}" is no entity.${didYouMean(name, names)}`;
    const fix =
      entity || name === undefined
        ? "Name its type with --class."
        : 'To store a component by itself, set its "role" to "entity".';
    diagnostics.push(problem(sample, [], "bad-document", message, { fix }));
    return [];
  });
}

export function judge(trips: readonly Trip[], outcomes: readonly DocumentOutcome[]): Judgement {
  const diagnostics: Diagnostic[] = [];
  const overwritten: Overwritten[] = [];
  const seen = new Map<string, number>();
  const lastSent = new Map(trips.flatMap((trip) => trip.placement.identified.map(({ key }) => [key, trip])));
  let whole = 0;
  for (const [index, trip] of trips.entries()) {
    for (const { key } of trip.placement.identified) seen.set(key, (seen.get(key) ?? 0) + 1);
    const outcome = outcomes[index];
    const problems = outcome ? problemsOf(trip, outcome, seen) : [];
    diagnostics.push(...problems);
    if (!outcome || problems.length > 0) continue;
    const later = laterLosses(trip, outcome, lastSent);
    overwritten.push(...later.overwritten);
    diagnostics.push(...later.lost);
    if (later.lost.length === 0) whole++;
  }
  return { diagnostics: [...diagnostics, ...overwrittenNotes(overwritten)], whole };
}

function problemsOf(trip: Trip, { error, loaded }: DocumentOutcome, seen: ReadonlyMap<string, number>): Diagnostic[] {
  const { sample, entity, placement } = trip;
  const type = entity.type;
  if (error?.stage === "read") {
    const path = error.path.map((step) => (step.startsWith(".") ? step.slice(1) : Number(step)));
    return [problem(sample, path, "bad-document", error.message, { type, fix: "Correct the document, or the model." })];
  }
  if (error?.stage === "save" && placement.overlong.length > 0) {
    const fix = 'Set a greater "length".';
    return placement.overlong.map(({ path, length }) =>
      problem(sample, path, "bad-document", `it has more than ${length} characters.`, { type, fix }),
    );
  }
  if (error)
    return [
      problem(
        sample,
        [],
        "document-not-stored",
        `it cannot be ${error.stage === "save" ? "saved" : "loaded"}: ${error.message}`,
        { type },
      ),
    ];
  // A shorter form comes back with what other copies of the object gave.
  const isFromAnotherCopy = ({ path, sent }: JsonDifference): boolean =>
    sent === undefined && (seen.get(holderOf(path, placement)?.key ?? "") ?? 0) > 1;
  return compared(sample, loaded)
    .filter((difference) => !isFromAnotherCopy(difference))
    .map((difference) => {
      const holder = holderOf(difference.path, placement);
      const hasTwin = placement.identified.filter(({ key }) => key === holder?.key).length > 1;
      const fix = hasTwin
        ? `The document has two copies of this ${holder?.entity.simpleName} that disagree. To keep both, set its "idScope" to "owner".`
        : undefined;
      return problem(sample, difference.path, "document-differs", describe(difference), { type, fix });
    });
}

interface Overwritten {
  sample: Sample;
  entity: Entity;
  difference: JsonDifference;
}

/** What the documents after it did to this one. They may update an object that they hold too, and nothing else. */
function laterLosses(
  trip: Trip,
  { loadedLast }: DocumentOutcome,
  lastSent: ReadonlyMap<string, Trip>,
): { lost: Diagnostic[]; overwritten: Overwritten[] } {
  const { sample, placement } = trip;
  const lost: Diagnostic[] = [];
  const overwritten: Overwritten[] = [];
  for (const difference of compared(sample, loadedLast).filter(({ sent }) => sent !== undefined)) {
    const around = placement.identified.filter(({ path }) => isInside(difference.path, path));
    const resent = around.find(({ key }) => lastSent.get(key) !== trip);
    if (!resent)
      lost.push(
        problem(
          sample,
          difference.path,
          "document-differs",
          `${describe(difference)} That was after the later documents were saved.`,
          { type: trip.entity.type },
        ),
      );
    else if (resent.path.length > 0) overwritten.push({ sample, entity: resent.entity, difference });
  }
  return { lost, overwritten };
}

function overwrittenNotes(overwritten: readonly Overwritten[]): Diagnostic[] {
  return [...groupBy(overwritten, ({ entity }) => entity).values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const more = others.length > 0 ? `, and ${counted(others.length, "more value")} of this type` : "";
    const message = `a later document with the same id changed this${more}: ${describe(first.difference)}`;
    const fix = 'If they are different objects, set its "idScope" to "owner".';
    return problem(first.sample, first.difference.path, "document-overwritten", message, {
      severity: "note",
      type: first.entity.type,
      fix,
    });
  });
}

function compared(sample: Sample, loaded: string | null): JsonDifference[] {
  const json = loaded === null ? undefined : parseJson(loaded);
  return json ? differences(sample, json) : [];
}

function isInside(path: JsonPath, outer: JsonPath): boolean {
  return outer.length < path.length && outer.every((step, index) => step === path[index]);
}

function holderOf(path: JsonPath, { identified }: PlacedDocument): PlacedDocument["identified"][number] | undefined {
  return identified.findLast((object) => isInside(path, object.path));
}

function describe({ sent, loaded }: JsonDifference): string {
  const shown = (text: string | undefined): string => {
    const line = text?.replace(/\s*\n\s*/g, " ") ?? "nothing";
    return line.length > SHOWN_LENGTH ? `${line.slice(0, SHOWN_LENGTH)}...` : line;
  };
  return `sent ${shown(sent)}, loaded ${shown(loaded)}.`;
}
