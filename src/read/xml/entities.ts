/** The entities that a document declares in its own DOCTYPE. Its DTD is never read. */

export type EntityDefinition = { value: string } | { systemId: string; declaredIn: string };

/** Reads the file that a system id names, as seen from the file that declares it. */
export type EntityLoader = (systemId: string, declaredIn: string) => { file: string; text: string };

const LITERAL = `(?:"[^"]*"|'[^']*')`;
const DECLARATION = new RegExp(
  `<!--[^]*?-->|<!ENTITY\\s+(%\\s+)?([^\\s"']+)\\s+(SYSTEM\\s+|PUBLIC\\s+${LITERAL}\\s+)?(${LITERAL})|%([\\w.:-]+);`,
  "g",
);

/** By name. As in XML, the first declaration of a name counts. */
export function declaredEntities(subset: string, file: string, load: EntityLoader): Map<string, EntityDefinition> {
  const general = new Map<string, EntityDefinition>();
  const parameters = new Map<string, EntityDefinition>();
  const included = new Set<string>();
  const scan = (text: string, declaredIn: string): void => {
    for (const [, isParameter, name, isExternal, literal, reference] of text.matchAll(DECLARATION)) {
      if (reference !== undefined) include(reference, declaredIn);
      const entities = isParameter ? parameters : general;
      if (name === undefined || literal === undefined || entities.has(name)) continue;
      const content = literal.slice(1, -1);
      entities.set(name, isExternal ? { systemId: content, declaredIn } : { value: content });
    }
  };
  const include = (name: string, usedIn: string): void => {
    const entity = parameters.get(name);
    if (!entity || included.has(name)) return;
    included.add(name);
    const part = "value" in entity ? { text: entity.value, file: usedIn } : load(entity.systemId, entity.declaredIn);
    scan(part.text, part.file);
  };
  scan(subset, file);
  return general;
}
