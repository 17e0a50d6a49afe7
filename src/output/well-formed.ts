import type { Problem } from "../support/diagnostics.js";
import { requireLazily } from "../support/package-files.js";
import type { RenderedFile } from "./outputs.js";

/** Why a file is not well-formed XML, unless it is, or is of another kind. */
export function xmlFaultOf({ path, content }: RenderedFile): Problem | undefined {
  if (!/\.(xml|xsd|xhtml|svg)$/i.test(path)) return undefined;
  const { parseXml, XmlError }: typeof import("@rgrove/parse-xml") = requireLazily("@rgrove/parse-xml");
  // Another file may include it.
  const isFragment = !/<\?xml\s|<!DOCTYPE/.test(content);
  try {
    // The parser reads no DTD, so it cannot know the entities that one declares.
    parseXml(isFragment ? `<fragment>${content}</fragment>` : content, {
      ignoreUndefinedEntities: /<!ENTITY|<!DOCTYPE html/.test(content),
    });
    return undefined;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const cause = error.message.replace(/ \(line \d+.*/s, "");
    return {
      code: "template-xml",
      message: `With this template, ${path} is not well-formed XML. ${cause}, at its line ${error.line}.`,
      fix: "Close each tag that the template opens, and print text with {{value}}, which escapes it.",
    };
  }
}
