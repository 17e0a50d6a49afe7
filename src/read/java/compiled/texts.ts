const SLOTS = 1 << 14;

/**
 * Texts that were decoded before, by their hash. Classes repeat most of each other's names and descriptors, and a
 * string that is used again costs no memory and is quicker to look up.
 */
const recent: string[] = new Array<string>(SLOTS).fill("");

/** Decodes the class file's own form of UTF-8. */
export function textAt(bytes: Buffer, start: number, end: number): string {
  let hash = 0;
  let bits = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] ?? 0;
    hash = (Math.imul(hash, 31) + byte) | 0;
    bits |= byte;
  }
  if (bits >= 0x80) return fromMultiByte(bytes.toString("latin1", start, end));
  const slot = hash & (SLOTS - 1);
  const known = recent[slot] ?? "";
  let isSame = known.length === end - start;
  for (let at = start; isSame && at < end; at++) isSame = known.charCodeAt(at - start) === bytes[at];
  if (isSame) return known;
  const text = bytes.toString("latin1", start, end);
  recent[slot] = text;
  return text;
}

/** Each UTF-16 code unit is encoded by itself, so a standard decoder would refuse the halves of a pair. */
function fromMultiByte(raw: string): string {
  return raw.replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g, (unit) => {
    let code = unit.charCodeAt(0) & (unit.length === 2 ? 0x1f : 0x0f);
    for (let at = 1; at < unit.length; at++) code = (code << 6) | (unit.charCodeAt(at) & 0x3f);
    return String.fromCharCode(code);
  });
}
