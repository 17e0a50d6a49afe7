const MOST_REMEMBERED = 100_000;

/** Remembers what a pure function gives for each text, within a bound, since `--watch` may run for days. */
export function memoized<T extends object | string | null>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      value = compute(text);
      known.set(text, value);
    }
    return value;
  };
}
