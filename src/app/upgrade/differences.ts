import { emptyTable, identityOf, type Layout, type LayoutTable } from "./layout.js";

/** Something that a database made for the old files has, and the new files no longer fit. */
export interface Difference {
  /** The old file that asked for it. */
  file: string;
  text: string;
}

interface Named {
  name: string;
  owner: string;
  file: string;
}

export function differences(before: Layout, after: Layout, comparesTypes: boolean): Difference[] {
  const tables = matched(before.tables, after.tables).flatMap(([old, now]) => [
    ...fate(`table ${old.name}`, old, now),
    ...(now ? columnDifferences(old, now, comparesTypes) : []),
  ]);
  const sequences = matched(before.sequences, after.sequences).flatMap(([old, now]) =>
    fate(`sequence ${old.name}`, old, now),
  );
  return [...tables, ...unplacedDifferences(before, after), ...sequences];
}

/** Each old thing with the new one of its name, or else with a new one that stores the same under a new name. */
function matched<T extends Named>(before: Map<string, T>, after: Map<string, T>): [T, T | undefined][] {
  const added = new Map([...after].filter(([name]) => !before.has(name)).map(([, each]) => [each.owner, each]));
  return [...before].map(([name, old]) => [old, after.get(name) ?? added.get(old.owner)]);
}

function fate(subject: string, { name, file }: Named, now: Named | undefined): Difference[] {
  if (!now) return [{ file, text: `${subject} is gone` }];
  return identityOf(now.name) === identityOf(name) ? [] : [{ file, text: `${subject} is renamed to ${now.name}` }];
}

function columnDifferences(before: LayoutTable, after: LayoutTable, comparesTypes: boolean): Difference[] {
  const columns = matched(before.columns, after.columns).flatMap(([old, now]) => {
    const subject = `column ${before.name}.${old.name}`;
    const isRetyped = comparesTypes && old.type && now?.type && old.type !== now.type;
    const retyped = isRetyped
      ? [{ file: old.file, text: `${subject} changes from (${old.type}) to (${now.type})` }]
      : [];
    return [...fate(subject, old, now), ...retyped];
  });
  // A member that was only renamed leaves its columns to a new one.
  if ([...after.embedded].some((member) => !before.embedded.has(member))) return columns;
  const isListed = (member: string): boolean =>
    [...before.columns.values()].some(({ owner }) => owner.startsWith(`${member}.`));
  const lost = [...before.embedded].filter((member) => !after.embedded.has(member) && !isListed(member));
  const texts = lost.map((member) => `the columns of ${member} in table ${before.name} are gone`);
  return [...columns, ...texts.map((text) => ({ file: before.file, text }))];
}

/** A column whose table cannot be told is gone if no table has one of its name. */
function unplacedDifferences(before: Layout, after: Layout): Difference[] {
  if (before.unplaced.length === 0) return [];
  const all = emptyTable("", "", "");
  for (const { columns } of [...after.tables.values(), ...after.unplaced]) {
    for (const [name, column] of columns) all.columns.set(name, column);
  }
  return before.unplaced.flatMap(({ owner, columns }) =>
    [...columns].flatMap(([name, old]) => fate(`column ${old.name} of ${owner}`, old, all.columns.get(name))),
  );
}
