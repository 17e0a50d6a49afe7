/** Models that come close to a limit of some database. With no `database` setting, each has to work on all. */
import { java, typescript } from "../../support/models.js";

const members = (count, declare) => Array.from({ length: count }, (_, index) => declare(`f${index}`)).join("\n");
const schema = (name, properties) => ({
  name,
  files: {
    "Page.json": JSON.stringify({
      title: "Page",
      type: "object",
      properties: { id: { type: "integer" }, ...properties },
    }),
  },
});
const uri = { type: "string", format: "uri" };

export const wideRows = [
  typescript("65 strings", `export interface Form { id: number; ${members(65, (name) => `${name}: string;`)} }`),
  typescript(
    "long strings",
    `export interface Form { id: number;\n${members(5, (name) => `/** @maxLength 4000 */ ${name}: string;`)} }`,
  ),
  typescript(
    "short strings",
    `export interface Form { id: number;\n${members(40, (name) => `/** @maxLength 60 */ ${name}: string;`)} }`,
  ),
  java("many enums", `enum Mark { YES, NO } class Form { Long id; ${members(70, (name) => `Mark ${name};`)} }`),
  java(
    "wide by its subclasses and components",
    `class Part { ${members(12, (name) => `String ${name};`)} }
     class Form { Long id; Part first; Part second; } class Left extends Form { Part a; Part b; } class Right extends Form { Part c; Part d; }
     class Slip { Long id; Part only; }`,
  ),
  schema("eight URIs", Object.fromEntries(Array.from({ length: 8 }, (_, index) => [`link${index}`, uri]))),
];

export const longKeys = [
  schema("a set of URIs", { links: { type: "array", uniqueItems: true, items: uri } }),
  typescript(
    "a set of components",
    `interface Address { street: string; city: string; zip: string; country: string }
     export interface Firm { id: number; sites: Set<Address> }`,
  ),
  typescript(
    "a long id",
    `export interface Page {\n/** @maxLength 2000 */ id: string; words: string[]; links: Set<Page> }`,
  ),
];

export const oddNames = [
  typescript(
    "system columns",
    "export interface Box { id: number; xmin: number; xMax: number; ctid: string; dbRowId: string }",
  ),
  typescript(
    "late reserved words",
    "export interface Variance { id: number; sets: number; median: number; masterDemoteToSlave: string }",
  ),
  typescript(
    "a list with a long name",
    "export interface InternationalWholesaleCustomerAccount { id: number; alternativeDeliveryNotes: string[] }",
  ),
  java(
    "constants that differ in case",
    "enum Kind { ONCE, once, Twice } class Fee { Long id; Kind kind; List<Kind> kinds; }",
  ),
  java(
    "a calendar of its own class",
    "class Event { Long id; GregorianCalendar start; List<GregorianCalendar> repeats; }",
  ),
];

export const foreignKeys = java(
  "every kind of foreign key",
  `class Code implements java.io.Serializable { String area; Long number;
     public boolean equals(Object o) { return o instanceof Code && area.equals(((Code) o).area) && number.equals(((Code) o).number); }
     public int hashCode() { return Objects.hash(area, number); } }
   class Depot { Code code; String name; }
   class User { Long id; String name; }
   class Stop { String note; User driver; }
   class Order { Long id; User user; Depot depot; Stop first; List<Stop> stops; List<OrderLine> lines; Set<Depot> depots;
     List<String> notes; Map<User, String> remarks; Set<Claim> claims; }
   class RushOrder extends Order { User courier; }
   class OrderLine { Long id; int quantity; }
   class Claim { Long id; Order order; }`,
  { types: { Depot: { id: "code" } } },
);

export const databaseModels = [...wideRows, ...longKeys, ...oddNames, foreignKeys];
