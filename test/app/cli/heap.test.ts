import t from "tap";
import { hbmgen, scratch } from "../../support/project.js";

const SMALL_HEAP = { NODE_OPTIONS: "--max-old-space-size=256" };
const times = (count, row) => Array.from({ length: count }, (_, index) => row(index)).join("");
const seeds = (count) => `export const rows = [${'{"id":1,"tags":["a","b"],"o":{"x":1}},\n'.repeat(count)}];`;
const ENTITY = '"title":"B","type":"object","properties":{"id":{"type":"integer"}}';

const TOO_LARGE = {
  "b.ts": seeds(200_000),
  "b.hbm.xml": `<hibernate-mapping>${times(400_000, (n) => `<query name="q${n}">from B</query>\n`)}</hibernate-mapping>`,
  "b.json": `{${ENTITY},"examples":[${'{"a":{},"b":[1]},'.repeat(1_000_000)}{}]}`,
  "commented.json": `/* Seeds */{${ENTITY},"examples":[${'{"a":1,"b":[1]},'.repeat(400_000)}{}]}`,
  "b.yaml": `title: B\ntype: object\nexamples:\n${"- a: 1\n  b: [1]\n".repeat(500_000)}`,
  "B.java": times(150_000, (n) => `class B${n} { Long id; String a; }\n`),
};

t.test("an input that would exhaust the heap is refused by name", async (t) => {
  const cwd = scratch(t, TOO_LARGE);
  for (const file of Object.keys(TOO_LARGE)) {
    const { status, stderr } = hbmgen([file], { cwd, env: SMALL_HEAP });
    t.match(
      { status, stderr },
      { status: 1, stderr: new RegExp(`${file}: error.too-large.*\\n.*max-old-space-size`) },
      file,
    );
  }
});

t.test("so are many small ones, with one error", async (t) => {
  const type = (n) => `"E${n}":{"type":"object","properties":{"id":{"type":"integer"}}}`;
  const cwd = scratch(t, { "b.json": `{"$defs":{${times(20_000, (n) => `${type(n)},`)}${type("")}}}` });
  t.match(hbmgen(["b.json"], { cwd, env: SMALL_HEAP }), { status: 1, stderr: /together take more.*\n.*\n1 error/ });
});

t.test("a long text that is mostly comment is read", async (t) => {
  const cwd = scratch(t, {
    "b.ts": `/* ${`${"word ".repeat(30)}\n`.repeat(50_000)} */ export interface B { id: number }`,
  });
  t.equal(hbmgen(["b.ts"], { cwd, env: SMALL_HEAP }).status, 0);
});
