import t from "tap";
import { roundTrip } from "../support/hibernate.js";
import { java, typescript } from "../support/models.js";
import { needsJdk } from "../support/project.js";

const withRoles = (name, source) => java(name, `enum Level { LOW, HIGH } ${source}`, { types: { Role: { id: "id" } } });

const MODELS = ["Level", "boolean"].flatMap((id) => [
  withRoles(
    `shared by others, with a ${id} id`,
    `class Role { ${id} id; String title; Role above; }
     class A { Long id; Role main; Set<Role> roles; } class B { Long id; List<Role> roles; }`,
  ),
  withRoles(
    `with inverse ends and a ${id} id`,
    `class Role { ${id} id; Set<A> holders; Set<B> fans; Badge badge; } class A { Long id; Role role; }
     class B { Long id; List<Role> roles; } class Badge { Long id; Role role; }`,
  ),
]);

MODELS.push(
  typescript(
    "with an id of two literals",
    `export interface Role { id: "low" | "high"; title: string }
     export interface A { id: number; role: Role } export interface B { id: number; role?: Role }`,
    { preset: "relational", jackson: false },
  ),
);

t.test("an entity whose id has only two values", needsJdk, async (t) => {
  for (const { model, format, problems, entities } of await roundTrip(MODELS)) {
    t.same([problems, entities.length > 2], [[], true], `${model}, as ${format}`);
  }
});
