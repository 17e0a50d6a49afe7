const u2 = (value) => [(value >> 8) & 0xff, value & 0xff];

/**
 * A class file in the format of Java 1.1, for what no compiler of today would write. `fields` maps names to
 * descriptors, and those in `synthetic` are marked by the attribute that came before the flag.
 */
export function classFile(name, { parent = "java.lang.Object", fields = {}, synthetic = [], version = 45 } = {}) {
  const pool = [];
  const text = (value) => pool.push([1, ...u2(value.length), ...Buffer.from(value)]);
  const type = (value) => pool.push([7, ...u2(text(value.replaceAll(".", "/")))]);
  const members = Object.entries(fields).flatMap(([field, descriptor]) => {
    const attributes = synthetic.includes(field) ? [1, text("Synthetic"), 0, 0] : [0];
    return [0, text(field), text(descriptor), ...attributes];
  });
  const plainConstructor = [0, text("<init>"), text("()V"), 0];
  const body = [0x21, type(name), type(parent), 0, Object.keys(fields).length, ...members, 1, ...plainConstructor, 0];
  return Buffer.from([
    ...[0xcafe, 0xbabe, 3, version, pool.length + 1].flatMap(u2),
    ...pool.flat(),
    ...body.flatMap(u2),
  ]);
}

/** Class files by their paths, from names and `classFile` options. */
export function classTree(classes, prefix = "") {
  return Object.fromEntries(
    Object.entries(classes).map(([name, options]) => [
      `${prefix}${name.replaceAll(".", "/")}.class`,
      classFile(name, options),
    ]),
  );
}
