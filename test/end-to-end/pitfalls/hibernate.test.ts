// Faults that users of other generators reported. Each model goes through Hibernate in both formats.
import t from "tap";
import { roundTrip } from "../../support/hibernate.js";
import { java, typescript, warningsOf } from "../../support/models.js";
import { needsJdk } from "../../support/project.js";
import { schemaIn } from "../../support/schema.js";

const LONG = "InternationalConsolidatedQuarterlyRevenueRecognitionScheduleAdjustment";
const schema = (name, $defs, settings = {}) => ({ name, files: { "model.json": JSON.stringify({ $defs }) }, settings });
const object = (properties, required = []) => ({ type: "object", properties, required });
const id = { type: "integer" };
const SHORT = { type: "string", maxLength: 8 };
const NULL = { type: "null" };
const FAMILY = {
  Pet: object({ id, name: { type: "string" } }),
  Dog: { allOf: [{ $ref: "#/$defs/Pet" }, object({ bark: { type: "string" } })] },
};

/** The model, then each table with its columns (`!` marks not null), and its warnings. */
const PITFALLS = [
  [
    java("two references to one class", "class Code { Long id; } class Sale { Long id; Code state; Code kind; }"),
    { code: "id!", sale: "id! kind_id state_id" },
  ],
  [
    java(
      "no inverse is chosen among equals",
      "class Team { Long id; Set<Game> games; } class Game { Long id; Team home; Team away; }",
    ),
    { game: "away_id home_id id!", team: "id!", team_games: "game_id! team_id!" },
    ["ambiguous-inverse Team.games"],
  ],
  [
    java(
      "a back reference named by its role",
      "class Person { Long id; Set<Pet> pets; } class Pet { Long id; Person owner; }",
    ),
    { person: "id!", pet: "id! owner_id" },
  ],
  [
    java(
      "audit references are no one-to-one",
      "abstract class Audited { Long id; Staff creator; Staff editor; } class Staff extends Audited {} class Page extends Audited {}",
    ),
    { page: "creator_id editor_id id!", staff: "creator_id editor_id id!" },
  ],
  [
    java("a many-to-many of its own type", "class Person { Long id; List<Person> friends; }"),
    { person: "id!", person_friends: "friend_id! list_index! person_id!" },
  ],
  [
    java(
      "two many-to-many to one class",
      "class Post { Long id; Set<Fan> likedBy; Set<Fan> savedBy; } class Fan { Long id; }",
    ),
    { fan: "id!", post: "id!", post_liked_by: "liked_by_id! post_id!", post_saved_by: "post_id! saved_by_id!" },
  ],
  [
    java(
      "a join table against an entity's table",
      "class Residence { Long id; Set<ResidenceTag> tag; } class ResidenceTag { Long id; }",
    ),
    { residence: "id!", residence_tag: "id!", residence_tag_link: "residence_id! tag_id!" },
  ],
  [
    java(
      "value collections of one name",
      "class Post { Long id; List<String> tags; } class Photo { Long id; List<String> tags; }",
    ),
    { photo: "id!", photo_tags: "list_index! photo_id! tag", post: "id!", post_tags: "list_index! post_id! tag" },
  ],
  [java("reserved words", "class User { Long id; String group; String index; }"), { '"user"': '"group" "index" id!' }],
  [
    java(
      "long names that start alike",
      `class Plan { Long id; } class ${LONG}A { Long id; Set<Plan> plans; } class ${LONG}B { Long id; Set<Plan> plans; }`,
      { maxNameLength: 30, types: { [`${LONG}B`]: { table: "b" } } },
    ),
    {
      '"plan"': "id!",
      b: "id!",
      b_plans: "international_consoli_74bf2075! plan_id!",
      international_consoli_7e33f81a: "id!",
      international_consoli_0e0ced51: "international_consoli_e2a768d2! plan_id!",
    },
  ],
  [
    java("a default schema", "class Post { Long id; List<String> tags; Set<Post> links; }", { schema: "blog" }),
    { "blog.post": "id!", "blog.post_links": "link_id! post_id!", "blog.post_tags": "list_index! post_id! tag" },
  ],
  [
    java("an explicit id beside id", "class Stop { Long id; Long destinationId; }", {
      types: { Stop: { id: "destinationId" } },
    }),
    { stop: "destination_id! id" },
  ],
  [
    java(
      "nested components used twice",
      "class Code { String tag; } class Text { Code code; } class Bill { Text head; Text foot; } class Sale { Long id; Bill bill; }",
    ),
    { sale: "bill_foot_code_tag bill_head_code_tag id!" },
  ],
  [
    java(
      "recursive components",
      "class Item { String name; Kit kit; } class Kit { String size; Item item; } class Sale { Long id; Item item; }",
    ),
    { sale: "id! item_kit_item item_kit_size item_name" },
  ],
  [
    java(
      "a value type, single and in a list",
      "class Tag { String name; } class Blog { Long id; Tag main; List<Tag> tags; }",
    ),
    { blog: "id! main_name", blog_tags: "blog_id! list_index! name" },
  ],
  [
    typescript(
      "a required component in a subclass",
      "interface Pet { id: number; name: string } interface Dog extends Pet { collar: { size: number } } interface Cat extends Pet { lives: number }",
    ),
    { pet: "collar_size dtype! id! lives name!" },
  ],
  [
    java(
      "siblings share a column only when they agree",
      "class Pet { Long id; String name; } class Cat extends Pet { String tag; Long age; } class Dog extends Pet { Long tag; Long age; }",
    ),
    { pet: "age dog_tag dtype! id! name tag" },
  ],
  [
    java(
      "three levels of table-per-class",
      "abstract class Top { Long id; String a; } abstract class Middle extends Top { String b; } class Leaf extends Middle { String c; }",
      { types: { Top: { role: "entity", inheritance: "table-per-class" } } },
    ),
    { leaf: "a b c id!" },
  ],
  [schema("allOf is inheritance", FAMILY), { pet: "bark dtype! id! name" }],
  [
    schema("unless a setting says otherwise", FAMILY, { types: { Dog: { inherit: false } } }),
    { dog: "bark id! name", pet: "id! name" },
  ],
  [
    {
      name: "two types of one name",
      files: {
        "bank/account.ts": "export interface Account { id: number; iban?: string }",
        "web/account.ts": "export interface Account { id: number; login?: string }",
      },
    },
    { bank_account: "iban id!", web_account: "id! login" },
  ],
  [
    {
      name: "one schema by two paths",
      files: { "a/person.json": JSON.stringify(object({ id, parent: { $ref: "person.json" } })) },
      inputs: ["a/../a/person.json", "a"],
    },
    { person: "id! parent_id" },
  ],
  [
    schema("nullable unions", {
      Note: object(
        { id, a: { oneOf: [SHORT, NULL] }, b: { anyOf: [NULL, SHORT] }, c: { ...SHORT, type: ["null", "string"] } },
        ["a", "b", "c"],
      ),
    }),
    { note: "a b c id!" },
  ],
  [
    typescript(
      "a numeric enum is stored by name, and an optional one is nullable",
      "enum Rank { Low = 10, High = 2 } interface Task { id: number; now: Rank; next?: Rank }",
    ),
    { task: "id! next now!" },
  ],
];

const spelt = ({ name, quoted }) => (quoted ? `"${name}"` : name);

function columnsByTable(trip) {
  return Object.fromEntries(
    schemaIn(trip).tables.map((table) => [
      [table.schema, table].filter(Boolean).map(spelt).join("."),
      table.columns
        .map((column) => spelt(column) + (column.nullable ? "" : "!"))
        .sort()
        .join(" "),
    ]),
  );
}

t.test("each pitfall's model comes back equal, from the right tables", needsJdk, async (t) => {
  const trips = await roundTrip(PITFALLS.map(([model]) => model));
  const tripsOf = (name) => trips.filter(({ model }) => model === name);
  for (const [{ name }, tables, warnings = []] of PITFALLS) {
    for (const trip of tripsOf(name)) {
      const found = { problems: trip.problems, tables: columnsByTable(trip), warnings: warningsOf(trip) };
      t.same(found, { problems: [], tables, warnings }, `${name}, as ${trip.format}`);
    }
  }
  for (const trip of tripsOf("nullable unions")) {
    const { columns } = schemaIn(trip).tables.find(({ name }) => name === "note");
    t.same(
      ["a", "b", "c"].map((name) => columns.find((column) => column.name === name).type.sql.h2),
      Array(3).fill("varchar(8)"),
      "lengths are kept",
    );
  }
});
