// verify takes no rule's word for a loss: without its warning, a wrong guess fails.
import t from "tap";
import { roundTrip } from "../support/hibernate.js";
import { java, typescript } from "../support/models.js";
import { needsJdk } from "../support/project.js";

const DEPARTMENT = `class Department { Long id; List<Employee> staff; void hire() { staff.add(new Employee()); } }
  class Employee { Long id; String name; Department department; }`;
const RESULT = "abstract class Result { Long id; boolean newRecord; } class Sprint extends Result { double seconds; }";
const DELETED = /Department: staff: saved Employee#\d+, loaded nothing: its row was deleted/;

/** The model, what tells of its loss, and the loss. */
const GUESSES = [
  [java("an employee", DEPARTMENT), "doubtful-part", DELETED],
  [java("a new record", RESULT), "doubtful-state", /Sprint: newRecord: saved true, loaded false/],
  [
    java("a profile", "class Printer { Long id; PrinterProfile profile; } class PrinterProfile { Long id; }"),
    "doubtful-part",
    /Printer: profile: .*its row was deleted/,
  ],
  [typescript("a tag", "interface Post { id: number; tags: { id: string }[] }"), "doubtful-part", /Post: /],
  [
    java("a version", "class Terms { Long id; int version; String title; }"),
    "guessed-version",
    /Terms: version: saved/,
  ],
];

/** What the source or a setting says needs no warning. */
const STATED = [
  java(
    "the source",
    `class Bill { Long id; List<BillLine> lines; transient int seen; String code; private int hash;
       @jakarta.persistence.Transient String draft; @jakarta.persistence.Version int turn;
       public int hashCode() { if (hash == 0) hash = 7; return hash; } }
     class BillLine { Long id; }`,
  ),
  java("settings", `${DEPARTMENT} ${RESULT} class Terms { Long id; int version; }`, {
    types: {
      "m.Employee": { cascade: ["all", "delete-orphan"] },
      Result: { properties: { newRecord: { ignore: true } } },
      "*": { version: "version" },
    },
  }),
];

t.test("verify on guesses", needsJdk, async (t) => {
  const relational = { settings: { preset: "relational" } };
  const failing = [
    ...GUESSES.map(([model, withheld]) => ({ ...model, withheld })),
    // The warning of this preset promises that no row is deleted, so it excuses none that is.
    {
      ...java("an employee, with the fix taken out", DEPARTMENT),
      ...relational,
      edit: (xml) => xml.replace(/cascade="[^"]*"/, 'cascade="all-delete-orphan"'),
    },
  ];
  const passing = [...GUESSES.flatMap(([model]) => [model, { ...model, ...relational }]), ...STATED];
  const trips = await roundTrip([...failing, ...passing], { formats: ["hbm"] });
  for (const loss of [...GUESSES.map(([, , loss]) => loss), DELETED]) {
    const { model, problems } = trips.shift();
    t.match(problems.join("\n"), loss, `${model} fails`);
  }
  for (const { model, problems } of trips) t.same(problems, [], `${model} passes`);
  t.match(
    trips.find(({ model }) => model === "a version").entities,
    [{ unstored: [{ path: "version", reason: /optimistic lock/ }] }],
    "a lock that only a note tells of is listed",
  );
});
