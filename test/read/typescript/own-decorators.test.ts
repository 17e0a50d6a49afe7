import t from "tap";
import { map, read } from "../../../src/index.js";
import { reader } from "../../rules/model.js";
import { scratch } from "../../support/project.js";

const ORM = `import { Column, Entity, Index, ManyToOne, OneToMany, PrimaryColumn, PrimaryGeneratedColumn } from "typeorm";\n`;
const ID = "@PrimaryGeneratedColumn() id!: number;";

async function mapped(t, model, others = {}, reading = {}) {
  return (
    await reader(t, { "model.ts": ORM + model, ...others }, { inputs: ["model.ts"], settings: {}, ...reading })
  )();
}

t.test("a decorator that wraps a known one counts as that one", async (t) => {
  const columns = `${ORM} import { applyDecorators } from "@nestjs/common";
    export { Column as Field } from "typeorm";
    export const Cents = () => Column("int");
    export const Note = Column("text");
    export function Text(length = 30, options?) { return applyDecorators(Column({ ...options, length })); }
    export const Code = () => Text(4, { unique: true });
    export function Key({ primary, indexed, ...rest } = {}) {
      return (target, name) => {
        if (indexed) Index()(target, name);
        (primary ? PrimaryColumn(rest) : Column(rest))(target, name);
      };
    }
    export function Either(options) {
      let prepared = prepare(options);
      return (target, name) => { if (process.env.ORM) Column(prepared)(target, name); if (process.env.X) Index()(target, name); };
    }
    export const Table = (name) => (target) => Entity(name)(target);`;
  const model = await mapped(
    t,
    `import { Cents, Code, Either, Field, Key, Note, Table, Text } from "./columns";
     @Table("passes") export class Ticket {
       @Key({ primary: true }) serial!: string;
       @Cents() fare!: number;
       @Note remark!: string;
       @Text() holder!: string;
       @Text(9, { nullable: true }) seat!: string;
       @Code() gate!: string;
       @Key({ indexed: true, length: 7 }) zone!: string;
       @Either({ name: "coach_no" }) coach!: string;
       @Field({ length: 2 }) deck!: string;
     }`,
    { "columns.ts": columns },
  );
  t.same(model.problems, []);
  t.same([model.entity("Ticket").table.name, model.id("Ticket"), model.is("Ticket.fare")], ["passes", "serial", "int"]);
  t.ok(model.attribute("Ticket.remark").type.large);
  t.match(model.column("Ticket.holder"), { length: 30, nullable: false });
  t.match(model.column("Ticket.seat"), { length: 9, nullable: true });
  t.match(model.column("Ticket.gate"), { length: 4, unique: true });
  t.match(model.column("Ticket.zone"), { length: 7 });
  t.match(JSON.stringify(model.entity("Ticket")), "ix_passes_zone");
  t.equal(model.column("Ticket.coach").name, "coach_no");
  t.notMatch(JSON.stringify(model.entity("Ticket")), "ix_passes_coach", "what may not be applied is not");
  t.equal(model.column("Ticket.deck").length, 2);
});

t.test("an ORM is known through a fork, through export *, and with a type for each database", async (t) => {
  const files = {
    "orm.ts": 'export * from "@acme/typeorm";',
    "model.ts": `import { BaseEntity } from "@acme/typeorm"; import { Column, Entity, PrimaryGeneratedColumn } from "./orm";
      const JSON_TYPE = process.env.SQLITE ? "simple-json" : "jsonb";
      @Entity("passes") export class Ticket extends BaseEntity { ${ID} @Column({ type: JSON_TYPE }) seat!: { row: number }; shown!: boolean }`,
  };
  const model = (await reader(t, files))();
  t.same(
    [model.entity("Ticket").table.name, model.members("Ticket"), model.problems],
    ["passes", { seat: "TicketSeat" }, []],
  );
});

const UNKNOWN = `import { Encrypted } from "vault"; import { IsString } from "class-validator";
  const registry = [];
  const Money = (options?) => (target, name) => { registry.push(name); };
  const Trim = () => (target, name) => { registry.push(name); };
  @Entity() export class Ticket { ${ID}
    @Money({ nullable: true }) fare!: number;
    @Encrypted() pin!: string;
    @IsString() typed!: string;
    @Trim() @Column() seat!: string;
    @Trim() search!: string;
  }`;

t.test("a member with an unknown decorator is never dropped in silence", async (t) => {
  const model = await mapped(t, UNKNOWN);
  t.same(model.members("Ticket"), { fare: "Double", seat: "String" });
  t.same(
    model.problems,
    ["fare", "pin", "search"].map((name) => `unknown-decorator Ticket.${name}`),
  );
});

t.test("a setting says what a decorator counts as", async (t) => {
  const annotations = { Money: "typeorm#Column", Encrypted: ["typeorm#Column", "typeorm#Index"], Trim: [] };
  const model = await mapped(t, UNKNOWN, {}, { annotations });
  t.same([model.members("Ticket"), model.problems], [{ fare: "Integer", pin: "String", seat: "String" }, []]);
});

t.test("the target that a relation names beats the declared type", async (t) => {
  const model = await mapped(
    t,
    `import type { Missing } from "not-installed";
     type Wording<T> = { id: number; text: string; owner: T } & { locale: string };
     interface Named { id: number }
     @Entity() export class Poster { ${ID}
       @OneToMany(() => Caption, (c) => c.owner) captions!: Wording<Poster>[];
       @ManyToOne("Caption") cover!: Missing;
     }
     @Entity() export class Caption { ${ID} @ManyToOne(() => Poster, (p) => p.captions) owner!: Named }`,
  );
  t.same([model.entities, model.problems], [["Caption", "Poster"], []]);
  t.match(model.attribute("Poster.captions"), { mappedBy: "owner", element: { target: "model.Caption" } });
  t.same([model.is("Poster.cover"), model.is("Caption.owner")], ["many-to-one Caption", "many-to-one Poster"]);
});

t.test("only what the ORM declares gets a table", async (t) => {
  const model = await mapped(
    t,
    `import type { Author } from "./plain";
     export class PosterView { id!: number; title!: string }
     abstract class Stored { ${ID} }
     abstract class Translated extends Stored { translations!: Author[] }
     @Entity() export class Poster extends Translated { @Column("json") author!: Author }`,
    { "plain.ts": "export interface Author { id: number; name: string }" },
  );
  t.same([model.entities, Object.keys(model.members("Poster"))], [["Poster"], ["author"]]);
});

t.test("a column that states its type is stored though its package is not installed", async (t) => {
  const source = `${ORM} import { Layout, Zone } from "absent";
    @Entity() export class Poster { ${ID} @Column("jsonb") layout!: Layout; @Column("varchar") zone!: Zone; @Column() other!: Zone }`;
  const { graph, diagnostics } = await read(["model.ts"], { cwd: scratch(t, { "model.ts": source }) });
  t.match(diagnostics, [{ severity: "warning", code: "unresolved-import" }]);
  const [poster] = map(graph).mapping.roots;
  t.match(poster.attributes, [
    { name: "layout", type: { javaType: /JsonNode/ } },
    { name: "zone", type: { javaType: "java.lang.String" } },
  ]);
  t.match(poster.skipped, [{ name: "other" }]);
});

t.test("a plain input beside an ORM's classes keeps its tables", async (t) => {
  const files = {
    "poster.ts": `${ORM} import { Author } from "./author"; @Entity() export class Poster { ${ID} @Column("json") by!: Author }`,
    "book.ts": 'import { Author } from "./author"; export interface Book { id: number; author: Author }',
    "author.ts": "export interface Author { id: number; name: string }",
  };
  t.same((await reader(t, files, { inputs: ["poster.ts", "book.ts"] }))().entities, ["Author", "Book", "Poster"]);
});
