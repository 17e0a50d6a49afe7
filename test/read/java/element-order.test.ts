import { execFileSync } from "node:child_process";
import { join } from "node:path";
import t from "tap";
import { reader } from "../../rules/model.js";
import { needsJdk, scratch } from "../../support/project.js";

const BOARD = `import java.util.*;
class Board {
  Long id;
  SortedSet<Integer> scores = new TreeSet<>(Comparator.reverseOrder());
  SortedMap<String, String> headers = new java.util.TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
  Set<String> columns = new LinkedHashSet<>();
  Map<String, String> steps;
  Set<String> names = new TreeSet<>();
  TreeSet<String> ranks = new TreeSet<>(Collections.reverseOrder());
  SortedSet<String> sorted = new TreeSet<>(List.of("a"));
  SortedSet<String> copied;
  LinkedHashSet<String> whole = new LinkedHashSet<>();
  Set<String> plain = new HashSet<>(new TreeSet<>());
  Board() { steps = new LinkedHashMap<>(); }
  Board(Set<String> copied) { this.copied = new TreeSet<>(copied); }
}`;

function check(t, mapWith) {
  const lost = ({ diagnostics }) =>
    diagnostics.map(
      ({ severity, code, member, message }) => `${severity} ${code} ${member} ${/\w+(?=\.$)/.exec(message)}`,
    );
  const all = [
    "scores comparator",
    "headers comparator",
    "columns added",
    "steps added",
    "names sorting",
    "ranks comparator",
  ];
  t.same(
    lost(mapWith()),
    all.map((each) => `warning lost-order ${each}`),
  );
  const properties = Object.fromEntries(all.map((each) => [each.split(" ")[0], { ordered: false }]));
  t.same(lost(mapWith({ types: { Board: { properties } } })), []);
}

t.test("a set or map that will not load in its own order is warned of", async (t) => {
  check(t, await reader(t, { "Board.java": BOARD }));
});

t.test("in a class file too", needsJdk, async (t) => {
  const cwd = scratch(t, { "Board.java": BOARD });
  execFileSync("javac", ["Board.java"], { cwd });
  check(t, await reader(t, {}, { inputs: [join(cwd, "Board.class")] }));
});
