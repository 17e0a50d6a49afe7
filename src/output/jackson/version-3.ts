/** Jackson 3 is mostly Jackson 2 under other names, so a helper class has one source for both. */

const RENAMED: Readonly<Record<string, string>> = {
  JsonSerializer: "ValueSerializer",
  JsonDeserializer: "ValueDeserializer",
  SerializerProvider: "SerializationContext",
  JsonMappingException: "DatabindException",
  JsonStreamContext: "TokenStreamContext",
  Module: "JacksonModule",
  IOException: "JacksonException",
  UncheckedIOException: "IllegalStateException",
  writeFieldName: "writeName",
  writeStringField: "writeStringProperty",
  nextFieldName: "nextName",
  nextTextValue: "nextStringValue",
  getText: "getString",
  getOutputContext: "streamWriteContext",
  getCurrentValue: "currentValue",
  textNode: "stringNode",
  isContainerNode: "isContainer",
  defaultSerializeField: "defaultSerializeProperty",
};

const REWRITTEN: readonly [RegExp, string][] = [
  [/^import .*\.(ContextualDeserializer|UncheckedIOException);\n/gm, ""],
  [/ implements ContextualDeserializer|\s+throws (IOException|JsonMappingException)/g, ""],
  [/import java\.io\.IOException;\n(?![\s\S]*IOException)/, ""],
  [
    /(import com\.fasterxml\.jackson\.(?!annotation))([\s\S]*)import java\.io\.IOException;\n/,
    "import tools.jackson.core.JacksonException;\n$1$2",
  ],
  [/com\.fasterxml\.jackson\.(?!annotation)/g, "tools.jackson."],
  [/\.defaultSerializeValue\((.*), out\)/g, ".writeValue(out, $1)"],
  [/\.fieldNames\(\)/g, ".propertyNames().iterator()"],
  [/\.textValue\(\)/g, ".stringValue(null)"],
  [/\.asText\(\)/g, '.asString("")'],
];

/** A line that ends in `//2` is for Jackson 2 alone, and one that starts with `//3` for Jackson 3. */
export function forJackson2(source: string): string {
  return source.replace(/^\/\/3.*\n/gm, "").replace(/ \/\/2$/gm, "");
}

export function forJackson3(source: string): string {
  const own = source.replace(/^.* \/\/2\n/gm, "").replace(/^\/\/3 ?/gm, "");
  const rewritten = REWRITTEN.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), own);
  return rewritten.replace(
    new RegExp(`\\b(${Object.keys(RENAMED).join("|")})\\b`, "g"),
    (name) => RENAMED[name] ?? name,
  );
}
