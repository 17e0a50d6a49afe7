/** An element of a mapping file, as plain data that a stored schema can hold. */
export interface XmlElement {
  /** Without a namespace prefix. */
  tag: string;
  /** Present on an outermost element, and where an entity brought the element from another file. */
  file?: string;
  line: number;
  attributes?: { [name: string]: string };
  /** Its own text, trimmed. */
  text?: string;
  children?: XmlElement[];
}
