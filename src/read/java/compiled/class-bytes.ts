/** The bytes do not follow the class file format. */
export class MalformedClass extends Error {}

const UTF8 = 1;
const INTEGER = 3;
const FLOAT = 4;
const LONG = 5;
const DOUBLE = 6;
const CLASS = 7;
const STRING = 8;
const METHOD = 10;
const NAME_AND_TYPE = 12;

/** The size of each kind of constant after its tag, and 0 for a tag that does not exist. */
const CONSTANT_SIZES = [0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** A cursor over a class file (JVMS 4), whose constants are decoded only when they are asked for. */
export class ClassBytes {
  at = 0;
  private offsets: number[] = [];
  private readonly methods: number[] = [];
  private texts: (string | undefined)[] = [];

  constructor(readonly bytes: Buffer) {}

  u1(): number {
    return this.u1At(this.at++);
  }

  u2(): number {
    this.at += 2;
    return this.u2At(this.at - 2);
  }

  u4(): number {
    return this.u2() * 0x10000 + this.u2();
  }

  u1At(offset: number): number {
    return this.bytes[offset] ?? endsEarly();
  }

  u2At(offset: number): number {
    return ((this.bytes[offset] ?? 0) << 8) | (this.bytes[offset + 1] ?? endsEarly());
  }

  /** Reads the length of an attribute, and gives the offset of its end. */
  attributeEnd(): number {
    const end = this.u4() + this.at;
    return end <= this.bytes.length ? end : endsEarly();
  }

  indexConstants(): void {
    const count = this.u2();
    const { bytes } = this;
    const offsets = new Array<number>(count);
    let at = this.at;
    for (let index = 1; index < count; index++) {
      const tag = bytes[at] ?? endsEarly();
      const size = CONSTANT_SIZES[tag];
      if (!size) throw new MalformedClass(`constant ${index} is of the unknown kind ${tag}`);
      offsets[index] = at;
      if (tag === METHOD) this.methods.push(index);
      at += 1 + size + (tag === UTF8 ? this.u2At(at + 1) : 0);
      if (size === 8) index++;
    }
    if (at > bytes.length) endsEarly();
    this.at = at;
    this.offsets = offsets;
    this.texts = new Array(count);
  }

  text(index: number): string {
    const known = this.texts[index];
    if (known !== undefined) return known;
    const start = this.constantAt(index, UTF8) + 2;
    const text = textAt(this.bytes, start, start + this.u2At(start - 2));
    this.texts[index] = text;
    return text;
  }

  className(index: number): string {
    return this.text(this.u2At(this.constantAt(index, CLASS))).replaceAll("/", ".");
  }

  literal(index: number): string | number {
    const tag = this.u1At(this.constantAt(index) - 1);
    const at = this.constantAt(index);
    if (tag === INTEGER) return this.bytes.readInt32BE(at);
    if (tag === FLOAT) return shortestDecimal(this.bytes.readFloatBE(at));
    if (tag === LONG) return Number(this.bytes.readBigInt64BE(at));
    if (tag === DOUBLE) return this.bytes.readDoubleBE(at);
    return this.text(tag === STRING ? this.u2At(at) : index);
  }

  /** The class of a reference to a field or a method. */
  memberOwner(index: number): string {
    return this.className(this.u2At(this.constantAt(index)));
  }

  memberName(index: number): string {
    return this.text(this.u2At(this.nameAndTypeAt(index)));
  }

  memberDescriptor(index: number): string {
    return this.text(this.u2At(this.nameAndTypeAt(index) + 2));
  }

  /** The classes whose constructors the pool refers to. */
  constructedClasses(): string[] {
    const names: string[] = [];
    for (const method of this.methods) if (this.memberName(method) === "<init>") names.push(this.memberOwner(method));
    return names;
  }

  private nameAndTypeAt(index: number): number {
    return this.constantAt(this.u2At(this.constantAt(index) + 2), NAME_AND_TYPE);
  }

  private constantAt(index: number, tag?: number): number {
    const offset = this.offsets[index];
    if (offset === undefined || (tag !== undefined && this.bytes[offset] !== tag)) {
      throw new MalformedClass(`constant ${index} is missing or of the wrong kind`);
    }
    return offset + 1;
  }
}

function endsEarly(): never {
  throw new MalformedClass("it ends too early");
}

/** The float that was written `0.1f` is 0.1, and not 0.10000000149. */
function shortestDecimal(float: number): number {
  for (let digits = 1; digits < 10; digits++) {
    const decimal = Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return float;
}

const SLOTS = 1 << 14;

/**
 * Texts that were decoded before, by their hash. Classes repeat most of each other's names and descriptors, and a
 * string that is used again costs no memory and is quicker to look up.
 */
const recent: string[] = new Array<string>(SLOTS).fill("");

/** Decodes the class file's own form of UTF-8. */
function textAt(bytes: Buffer, start: number, end: number): string {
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
