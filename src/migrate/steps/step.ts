export interface Step {
  /** The change of the model that causes it. */
  readonly reason: string;
  /** Without terminators. */
  readonly statements: readonly string[];
  /** How it keeps others from a table that has rows, for a time that grows with them. */
  readonly lock: Lock | null;
}

export interface Lock {
  readonly kind: "rewrites" | "locks";
  readonly table: string;
}

export class Steps {
  readonly all: Step[] = [];

  /** Nothing is added for no statements. Steps that follow each other for one reason become one. */
  add(reason: string, statements: readonly string[], lock: Lock | null = null): void {
    const stated = statements.filter(Boolean);
    if (stated.length === 0) return;
    const last = this.all.at(-1);
    if (last?.reason !== reason || (last.lock && lock && last.lock.table !== lock.table)) {
      this.all.push({ reason, statements: stated, lock });
      return;
    }
    const strongest = last.lock?.kind === "rewrites" ? last.lock : (lock ?? last.lock);
    this.all[this.all.length - 1] = { reason, statements: [...last.statements, ...stated], lock: strongest };
  }
}

export interface Renaming<Name> {
  readonly reason: string;
  readonly from: Name;
  readonly to: Name;
  readonly statement: (from: Name, to: Name) => string;
}

/** One whose name another wants steps aside first, so that two may also swap. */
export function addRenamings<Name>(
  steps: Steps,
  renamings: readonly Renaming<Name>[],
  keyOf: (name: Name) => string,
  asideOf: (name: Name, aside: string) => Name,
): void {
  const wanted = new Set(renamings.map(({ to }) => keyOf(to)));
  const moved = renamings.map((renaming, count) => {
    if (!wanted.has(keyOf(renaming.from))) return renaming;
    const from = asideOf(renaming.from, `hbmgen_old_${count + 1}`);
    steps.add(renaming.reason, [renaming.statement(renaming.from, from)]);
    return { ...renaming, from };
  });
  for (const { reason, from, to, statement } of moved) steps.add(reason, [statement(from, to)]);
}
