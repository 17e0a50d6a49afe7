// Turns the syntax tree of a built-in template into a JavaScript function. It knows only as much of Handlebars as those
// templates use, and refuses the rest. test/output/templates.test.ts compares its text with Handlebars' own.
// Handlebars' precompiler would make each run slower, by as much as docs/performance.md says.
const quote = JSON.stringify;

export class Translator {
  /** `context0` is the template's value, and each `each` or `with` adds one. */
  depth = 0;

  constructor(file, functions, helpers) {
    Object.assign(this, { file, functions, helpers });
  }

  declaration(identifier, program) {
    return `function ${identifier}(context0, frame) { let value; return ${this.program(program)}; }`;
  }

  program(node) {
    const parts = (node?.body ?? []).filter(({ type, value }) => type !== "CommentStatement" && value !== "");
    return `(${parts.map((part) => this.translate(part)).join("\n+ ") || '""'})`;
  }

  translate(node) {
    if (node.type.endsWith("Literal")) return quote(node.value) ?? "undefined";
    return this[node.type]?.(node) ?? this.refuse(node, node.type);
  }

  ContentStatement(node) {
    return quote(node.value);
  }

  PathExpression(node) {
    if (node.depth > (node.data ? 0 : this.depth)) this.refuse(node, node.original);
    return node.parts.reduce(
      (parent, name) => {
        const checked = (from) => `field(${from}, ${quote(name)}, ${this.place(node)})`;
        if (!/^\w+$/.test(parent)) return checked(parent);
        return `((value = ${parent}?.[${quote(name)}]) !== undefined ? value : ${checked(parent)})`;
      },
      node.data ? "frame" : `context${this.depth - node.depth}`,
    );
  }

  SubExpression(node) {
    const name = node.path.original;
    if (!this.helpers.has(name)) this.refuse(node, `the helper ${name}`);
    return `helpers.${name}(${node.params.map((param) => this.translate(param)).join(", ")})`;
  }

  MustacheStatement(node) {
    const value = node.params.length > 0 ? this.SubExpression(node) : this.translate(node.path);
    return node.escaped ? `print(${value}, escapeText, ${this.place(node)})` : `String(${value} ?? "")`;
  }

  BlockStatement(node) {
    const name = node.path.original;
    if (node.params.length !== 1 || node.program?.blockParams) this.refuse(node, `this form of #${name}`);
    const subject = this.translate(node.params[0]);
    const otherwise = this.program(node.inverse);
    if (name === "indent") return `indentLines(${this.program(node.program)}, " ".repeat(${subject}))`;
    if (name === "if" || name === "unless") {
      const includeZero = node.hash?.pairs.find(({ key }) => key === "includeZero");
      const test = `isTrue(${subject}, ${includeZero ? this.translate(includeZero.value) : false})`;
      return `(${name === "if" ? "" : "!"}${test} ? ${this.program(node.program)} : ${otherwise})`;
    }
    const body = `(context${++this.depth}, frame) => ${this.program(node.program)}`;
    this.depth--;
    if (name === "each") return `(isTrue(value = ${subject}, false) ? each(value, frame, ${body}) : ${otherwise})`;
    if (name === "with") return `(isTrue(value = ${subject}, true) ? (${body})(value, frame) : ${otherwise})`;
    return this.refuse(node, `#${name}`);
  }

  PartialStatement(node) {
    const target =
      node.name.type === "SubExpression"
        ? `templates.get(${this.translate(node.name)})`
        : (this.functions.get(node.name.original) ?? this.refuse(node, `the unknown partial ${node.name.original}`));
    const context = node.params[0] ? this.translate(node.params[0]) : `context${this.depth}`;
    const added = node.hash?.pairs.map(({ key, value }) => `${quote(key)}: ${this.translate(value)}`);
    const call = `${target}(${added ? `{ ...${context}, ${added.join(", ")} }` : context}, frame)`;
    return node.indent ? `indentLines(${call}, ${quote(node.indent)})` : call;
  }

  place(node) {
    return `${quote(this.file)}, ${node.loc.start.line}`;
  }

  refuse(node, what) {
    throw new Error(`templates/${this.file}:${node.loc.start.line}: a built-in template cannot use ${what}.`);
  }
}
