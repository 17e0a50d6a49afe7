/** Which member of a new class each member of its old class has become. */
import { linksOf } from "../snapshot/links.js";
import { type Field, isBelow, leavesOf, type StoredEntity, type StoredModel } from "../snapshot/stored-model.js";
import type { Answer, Answers } from "./answers.js";
import type { EntityMatch } from "./entities.js";
import { enclosingPathsOf, spellingsOf, stepsOf } from "./paths.js";
import type { Extraction, Origin, Population } from "./populations.js";

export interface Matching extends EntityMatch {
  readonly before: StoredModel;
  readonly after: StoredModel;
  readonly answers: Answers;
}

/** A field of the new class, or of an entity that it refers to. */
interface Place {
  readonly steps: readonly Field[];
  readonly field: Field;
  readonly reference: Field | undefined;
}

interface Claim {
  readonly origin: Origin;
  readonly place: Place;
  readonly isStated: boolean;
}

/** The way down the old class so far, and at each depth the path in the new class that it leads to. */
interface Descent {
  readonly steps: readonly Field[];
  readonly paths: readonly (readonly string[])[];
  readonly via: Field | undefined;
  readonly isStated: boolean;
}

const TOP: Descent = { steps: [], paths: [[]], via: undefined, isStated: false };

export class ClassMatch {
  readonly population: Population;
  /** The old fields whose values have a place, each with whether a rename gave it. */
  readonly carried: Map<Field, boolean> = new Map();
  /** Why an old field cannot become its namesake. */
  readonly misfits: Map<Field, string> = new Map();
  private readonly claims: Claim[] = [];

  /** `extractions` is shared by all classes, since those of one hierarchy hold the same components. */
  constructor(
    private readonly from: StoredEntity,
    private readonly entity: StoredEntity,
    private readonly matching: Matching,
    private readonly extractions: Map<string, Extraction>,
  ) {
    this.population = { entity, from, origins: new Map(), extractions: new Map(), extraction: null };
    for (const field of from.fields.values()) this.visit(field, TOP);
    const claims = this.claims.sort((a, b) => Number(b.isStated) - Number(a.isStated));
    for (const claim of claims) if (!claim.place.reference) this.grant(claim, this.population.origins);
    for (const reference of new Set(claims.flatMap(({ place }) => place.reference ?? []))) this.extract(reference);
    this.pairByColumn();
  }

  private visit(field: Field, outer: Descent): void {
    const steps = [...outer.steps, field];
    const renamed = this.renamed(steps, outer.paths);
    const path = renamed ?? [...(outer.paths.at(-1) ?? []), field.member.name];
    const isStated = outer.isStated || renamed !== undefined;
    const inner: Descent = { steps, paths: [...outer.paths, path], via: outer.via, isStated };
    for (const child of field.children.values()) this.visit(child, inner);
    const place = this.locate(path);
    if (field.member.members && place && !place.field.member.members && !place.field.member.target)
      for (const leaf of leavesOf(field))
        this.misfits.set(leaf, "Its parts cannot be joined into the one column that it now has.");
    if (field.member.members || (outer.via && field.collection)) return;
    const isComponent = place?.field.member.members !== undefined;
    if (place && !isComponent)
      this.claims.push({ origin: outer.via ? { field, via: outer.via } : { field }, place, isStated });
    else if (place) this.misfits.set(field, "It is now a component, which has no place for its values.");
    const target = outer.via ? undefined : this.matching.before.targetOf(field);
    if (!target || !(isComponent || this.isEntered(steps))) return;
    for (const child of target.fields.values()) this.visit(child, { ...inner, via: field });
  }

  /** A rename speaks of a member of the entity that these steps refer to. */
  private isEntered(steps: readonly Field[]): boolean {
    const renames = this.matching.answers.all.filter(({ kind }) => kind === "rename");
    if (renames.length === 0) return false;
    return spellingsOf(steps, this.from).some(({ text }) => renames.some(({ path }) => path.startsWith(`${text}.`)));
  }

  private renamed(steps: readonly Field[], paths: Descent["paths"]): readonly string[] | undefined {
    const { answers, targetsOf } = this.matching;
    if (answers.all.length === 0) return undefined;
    for (const { text, depth } of spellingsOf(steps, this.from)) {
      for (const answer of answers.about("rename", () => [text])) {
        const starts = [paths[depth], paths.at(-1), []];
        const [path] = targetsOf(answer.to).flatMap((to) => starts.flatMap((start) => this.pathsTo(to, start ?? [])));
        if (!path) continue;
        answers.use(answer);
        return path;
      }
    }
    return undefined;
  }

  /** A type's name may have dots too, so each of them may be where the members begin. */
  private pathsTo(text: string, start: readonly string[]): string[][] {
    const words = text.split(".");
    return words.flatMap((_, typeWords) => {
      const path = [...start, ...words.slice(typeWords + 1)];
      const place = this.locate(path);
      return place && spellingsOf(place.steps, this.entity).some((each) => each.text === text) ? [path] : [];
    });
  }

  private locate(path: readonly string[]): Place | undefined {
    const steps: Field[] = [];
    let reference: Field | undefined;
    for (const name of path) {
      const last = steps.at(-1);
      const target = last && !reference ? this.matching.after.targetOf(last) : undefined;
      if (target) reference = last;
      const next = (target?.fields ?? last?.children ?? this.entity.fields).get(name);
      if (!next) return undefined;
      steps.push(next);
    }
    const field = steps.at(-1);
    return field && { steps, field, reference };
  }

  private grant({ origin, place: { field }, isStated }: Claim, origins: Map<Field, Origin>): void {
    const misfit = origins.has(field) ? "Another member is renamed to it." : this.misfitOf(origin, field);
    if (misfit) this.misfits.set(origin.field, misfit);
    else {
      origins.set(field, origin);
      this.carried.set(origin.via ?? origin.field, isStated);
    }
  }

  private misfitOf({ field: old }: Origin, now: Field): string | undefined {
    const { before, after, successors, unsettled } = this.matching;
    if (now.cells.length === 0 && now.member.mappedBy === undefined) return "The format does not store it.";
    const [oldTarget, newTarget] = [before.targetOf(old), after.targetOf(now)];
    if (!oldTarget || !newTarget) return undefined;
    const fits = (each: StoredEntity): boolean =>
      unsettled.has(each) || isBelow(successors.get(each) ?? null, newTarget);
    if (oldTarget.classes.some(fits)) return undefined;
    return `It referred to ${before.nameOf(oldTarget.type)}, and now refers to ${after.nameOf(newTarget.type)}.`;
  }

  private extract(reference: Field): void {
    const entity = this.matching.after.targetOf(reference);
    const claims = this.claims.filter(({ place, origin }) => place.reference === reference && !origin.via);
    const single = claims.filter(({ place }) => !place.field.collection).map(({ origin }) => origin.field);
    const links = single[0] ? linksOf(single[0], this.matching.before) : [];
    const link = links.find(({ isMany, table }) => isMany || this.from.tables.includes(table));
    if (!entity || entity.abstract || !link || this.population.origins.has(reference)) return;
    const origins = new Map<Field, Origin>();
    for (const claim of claims) this.grant(claim, origins);
    const sign = [reference.entity.type, reference.path, link.table.name, ...single.map(({ path }) => path)].join(" ");
    let extraction = this.extractions.get(sign);
    if (!extraction) {
      const population: Population = { entity, from: this.from, origins, extractions: new Map(), extraction: null };
      // What is not carried still tells that the component is there.
      const whole = stepsOf(single[0] ?? reference).at(-2);
      const leaves = [
        ...new Set([
          ...single,
          ...(whole && single.every((leaf) => stepsOf(leaf).includes(whole)) ? leavesOf(whole) : []),
        ]),
      ];
      extraction = { reference, link, leaves, holders: [], population };
      population.extraction = extraction;
      this.extractions.set(sign, extraction);
    }
    extraction.holders.push(this.population);
    this.population.extractions.set(reference, extraction);
  }

  /** A member whose column stays as it is has kept its values, whatever it is now called. */
  private pairByColumn(): void {
    const { origins, extractions } = this.population;
    const isDropped = (field: Field): Answer | undefined =>
      this.matching.answers.about("drop", () => enclosingPathsOf(field, this.from))[0];
    const left = [...this.from.fields.values()].flatMap(leavesOf).filter((field) => !this.carried.has(field));
    if (left.length === 0) return;
    const byColumn = new Map(
      left.flatMap((field) => (isDropped(field) ? [] : [[columnSignOf(field), field] as const])),
    );
    for (const field of [...this.entity.fields.values()].flatMap(leavesOf)) {
      const old = field.cells.length > 0 ? byColumn.get(columnSignOf(field)) : undefined;
      if (!old || origins.has(field) || extractions.has(field)) continue;
      this.grant(
        { origin: { field: old }, place: { steps: [], field, reference: undefined }, isStated: false },
        origins,
      );
    }
  }
}

function columnSignOf({ cells, collection }: Field): string {
  const names = cells.map(({ table, column }) => `${collection ? table.name : ""}.${column.name}`.toLowerCase());
  return [...new Set(names)].join(" ");
}
