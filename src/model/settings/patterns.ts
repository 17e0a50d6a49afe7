/** The keys of `types` that stand for many types, such as `*Request`. A lone `*` gives defaults, and is none. */
export function isPattern(key: string): boolean {
  return key !== "*" && key.includes("*");
}

/** Whether it matches one of a type's names as a whole. */
export function matchesPattern(pattern: string, names: readonly string[]): boolean {
  const [first = "", ...pieces] = pattern.split("*");
  const last = pieces.pop() ?? "";
  return names.some((name) => {
    let position = name.startsWith(first) ? first.length : -1;
    for (const piece of pieces) {
      const found = position < 0 ? -1 : name.indexOf(piece, position);
      position = found < 0 ? -1 : found + piece.length;
    }
    return position >= 0 && name.slice(position).endsWith(last);
  });
}
