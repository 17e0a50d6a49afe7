import { join } from "node:path";
import t from "tap";
import ts from "typescript";
import { catalogued } from "../../../scripts/docs/diagnostics.js";
import { root } from "../../support/project.js";
import { tree } from "./support.js";

function nodesOf(node) {
  const nodes = [node];
  for (const each of nodes) each.forEachChild((child) => void nodes.push(child));
  return nodes;
}

const nodes = Object.entries(tree(join(root, "src")))
  .filter(([path]) => path.endsWith(".ts") && !path.startsWith("support/codes/"))
  .flatMap(([path, text]) => nodesOf(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)));

function literalsOf(value) {
  if (value && ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].flatMap(literalsOf);
  return value && ts.isStringLiteral(value) && /^[a-z]+(-[a-z]+)*$/.test(value.text) ? [value.text] : [];
}

/** The strings given to a property, variable or parameter that is called `code`. */
function codesInSource() {
  const named = nodes.filter((node) => node.name?.text === "code");
  const takers = named.filter((node) => ts.isParameter(node) && node.type?.kind === ts.SyntaxKind.StringKeyword);
  // Two functions may share a name, but none that takes a code has fewer than three arguments.
  const calls = nodes.filter((node) => ts.isCallExpression(node) && node.arguments.length >= 3);
  const passed = calls.flatMap((call) => {
    const callee = call.expression.name?.text ?? call.expression.text;
    const isCalled = ({ parent }) => callee === (parent.name ?? parent.parent.name)?.text;
    return takers.filter(isCalled).map((node) => call.arguments[node.parent.parameters.indexOf(node)]);
  });
  return new Set([...named.map((node) => node.initializer), ...passed].flatMap(literalsOf));
}

t.test("src/support/codes lists every code, and no other", async (t) => {
  const listed = (await catalogued()).map(({ name }) => name);
  const prefixes = nodes.flatMap((node) => (node.name?.text === "code" && node.initializer?.head?.text) || []);
  const strings = new Set(nodes.flatMap(literalsOf));
  const codes = codesInSource();
  t.ok(codes.has("no-match") && codes.has("raw-collection"), "the search finds codes");
  t.same([...codes].filter((code) => !listed.includes(code)).sort(), [], "codes to add to src/support/codes");
  t.same(
    listed.filter((code) => !strings.has(code) && !prefixes.some((prefix) => code.startsWith(prefix))),
    [],
    "codes to take out",
  );
  t.equal(new Set(listed).size, listed.length, "each once");
});

/** The strings and patterns in tests, but for their titles. */
function textsInTests() {
  const isTitle = ({ parent }) => ts.isCallExpression(parent) && parent.expression.name?.text === "test";
  const isText = (node) =>
    ts.isStringLiteralLike(node) || ts.isRegularExpressionLiteral(node) || ts.isTemplateLiteralToken(node);
  return Object.entries(tree(join(root, "test")))
    .filter(([path]) => path.endsWith(".test.ts") && !path.endsWith("cli/diagnostics.test.ts"))
    .flatMap(([path, text]) => nodesOf(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)))
    .flatMap((node) => (isText(node) && !isTitle(node) ? node.text : []));
}

t.test("a test expects each code", async (t) => {
  // A code of one word counts only alone or in brackets, where it cannot be prose.
  const expected = new Set(
    textsInTests().flatMap((text) => [text, ...(text.match(/[a-z]+(-[a-z]+)+|(?<=\[)[a-z]+(?=\\?\])/g) ?? [])]),
  );
  t.ok(expected.has("no-match") && !expected.has("no-such-code-anywhere"), "the search tells them apart");
  const lacking = (await catalogued()).map(({ name }) => name).filter((code) => !expected.has(code));
  t.same(lacking, [], "codes to raise in a test, such as test/app/raised-codes.test.ts");
});
