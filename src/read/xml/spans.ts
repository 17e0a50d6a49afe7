/** Where the elements of a mapping file stand in its text, for a caller that removes some. */
import { parseXml, XmlElement, type XmlNode, XmlText } from "@rgrove/parse-xml";

export interface ElementSpan {
  tag: string;
  name: string | undefined;
  line: number;
  start: number;
  end: number;
  children: ElementSpan[];
}

export interface Spans {
  elements: ElementSpan[];
  /** The file holds more than these: it is a fragment of another, or brings one in. */
  holdsMore: boolean;
}

const WRAPPER = "<fragment>";

export function outermostSpans(text: string): Spans {
  const isWhole = /<([\w.-]+:)?hibernate-mapping[\s>]/.test(text);
  const blank = (found: string): string => found.replace(/[^\r\n]/g, " ");
  const source = isWhole ? text : `${WRAPPER}${text.replace(/^\uFEFF?(<\?xml\s[^>]*\?>)?/, blank)}</fragment>`;
  const children = parseXml(source, { includeOffsets: true, ignoreUndefinedEntities: true }).root?.children ?? [];
  const lineStarts = [0, ...[...source.matchAll(/\r\n?|\n/g)].map(({ index, 0: end }) => index + end.length)];
  const shift = isWhole ? 0 : WRAPPER.length;
  const spansOf = (nodes: readonly XmlNode[]): ElementSpan[] =>
    nodes
      .filter((node) => node instanceof XmlElement)
      .map((element) => ({
        tag: element.name.slice(element.name.indexOf(":") + 1),
        name: element.attributes.name?.trim(),
        line: lineStarts.findLastIndex((start) => start <= element.start) + 1,
        start: element.start - shift,
        end: element.end - shift,
        children: spansOf(element.children),
      }));
  const elements = spansOf(children);
  return {
    elements,
    holdsMore: !isWhole || children.some((node) => node instanceof XmlText && node.text.trim() !== ""),
  };
}
