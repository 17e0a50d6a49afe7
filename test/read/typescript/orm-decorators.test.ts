import t from "tap";
import { mapped } from "./packages.js";

const TYPEORM = `
  import { BaseEntity, ChildEntity, Column, Entity, JoinColumn, JoinTable, ManyToMany, ManyToOne, OneToMany, OneToOne,
    PrimaryColumn, PrimaryGeneratedColumn, TableInheritance, Unique, VersionColumn, type Relation } from "typeorm";
  const BOATS = "boats";
  abstract class Stored extends BaseEntity { @PrimaryGeneratedColumn("uuid") id!: string; @VersionColumn() edits!: number }
  @Entity(BOATS) @Unique(["callSign", "masts"]) @TableInheritance({ column: { name: "kind" } })
  export class Boat {
    @PrimaryColumn("int") hullNumber!: number;
    @Column() masts!: number;
    @Column("decimal", { precision: 8, scale: 2, default: 0 }) fee!: string;
    @Column({ nullable: true, unique: true, length: 12 }) callSign!: string;
    @Column() homeId!: string;
    @ManyToOne(() => Harbour, (harbour) => harbour.boats) home!: Relation<Harbour>;
    @ManyToMany("Harbour") @JoinTable({ name: "visits", joinColumn: { name: "guest" } }) visited!: Harbour[];
    selected!: boolean;
  }
  @ChildEntity("Y") export class Yacht extends Boat { @Column() cabins!: number }
  @Entity({ name: "ports" })
  export class Harbour extends Stored {
    @Column({ name: "title" }) name!: string;
    @OneToMany(() => Boat, (boat) => boat.home, { cascade: ["insert"] }) boats!: Promise<Boat[]>;
    @OneToOne(() => Boat, { nullable: false }) @JoinColumn({ name: "tug" }) tug!: Boat;
  }`;

t.test("TypeORM's decorators are hints", async (t) => {
  const model = await mapped(t, TYPEORM);
  t.same(model.entities, ["Boat", "Harbour", "Yacht<Boat"]);
  t.match(model.entity("Boat"), { table: { name: "boats" }, id: { generator: "assigned" } });
  t.match(model.entity("Harbour"), { table: { name: "ports" }, id: { generator: "uuid" }, version: { name: "edits" } });
  t.equal(model.entity("Yacht").discriminatorValue, "Y");
  t.equal(model.id("Boat"), "hullNumber");
  t.same(Object.keys(model.members("Boat")), ["masts", "fee", "callSign", "home", "visited"]);
  t.equal(model.is("Boat.masts"), "int");
  t.match(model.column("Boat.fee"), { precision: 8, scale: 2 });
  t.match(model.column("Boat.callSign"), { nullable: true, unique: true, length: 12 });
  t.match(model.column("Boat.home"), { name: "home_id", nullable: true });
  t.match(model.attribute("Boat.visited"), { table: { name: "visits" } });
  t.match(model.column("Harbour.tug"), { name: "tug", nullable: false });
  t.equal(model.column("Harbour.name").name, "title");
  t.match(model.attribute("Harbour.boats"), { mappedBy: "home", cascade: ["persist"] });
  t.same(
    model.diagnostics.filter(({ severity }) => severity !== "note").map(({ message }) => message),
    ["The mapping does not carry over @Column(default).", "The mapping does not carry over @Unique."],
  );
});

t.test("they are no hints for modern-1, or from another package", async (t) => {
  const source = (from) => `import { Column, Entity } from "${from}";
    @Entity("boats") export class Boat { id!: number; @Column({ name: "title" }) name!: string; selected!: boolean }`;
  for (const model of [await mapped(t, source("typeorm"), {}, { preset: "modern-1" }), await mapped(t, source("ui"))]) {
    t.equal(model.entity("Boat").table.name, "boat");
    t.same(model.members("Boat"), { name: "String", selected: "boolean" });
  }
});

t.test("MikroORM's decorators are hints", async (t) => {
  const model = await mapped(
    t,
    `import { Collection, Entity, ManyToMany, ManyToOne, OneToMany, PrimaryKey, Property, type Ref } from "@mikro-orm/core";
     @Entity({ tableName: "garages" })
     export class Garage {
       @PrimaryKey() code!: string;
       @Property({ fieldName: "title", length: 40 }) name!: string;
       @Property({ persist: false }) count!: number;
       @OneToMany({ entity: () => Van, mappedBy: "garage", orphanRemoval: true }) vans = new Collection<Van>(this);
       @ManyToMany(() => Van, (van) => van.visits) visitors = new Collection<Van>(this);
     }
     @Entity()
     export class Van {
       @PrimaryKey() id!: number;
       @ManyToOne(() => Garage, { ref: true }) garage!: Ref<Garage>;
       @ManyToMany(() => Garage, "visitors", { owner: true }) visits = new Collection<Garage>(this);
     }
     /** @entity */
     export type VanName = Pick<Garage, "name" | "count"> & { id: number };`,
  );
  t.equal(model.id("Garage"), "code");
  t.same(model.members("Garage"), {
    name: "String",
    vans: "set of one-to-many Van by garage",
    visitors: "set of many-to-many Van by visits",
  });
  t.match(model.column("Garage.name"), { name: "title", length: 40 });
  t.same(model.attribute("Garage.vans").cascade, ["all", "delete-orphan"]);
  t.same(model.members("VanName"), { name: "String", count: "double" }, "a type made from it has no decorators");
  t.same(model.problems, []);
});

t.test("sequelize-typescript's decorators are hints", async (t) => {
  const model = await mapped(
    t,
    `import { AllowNull, BelongsTo, Column, DataType, ForeignKey, HasMany, Model, PrimaryKey, Table } from "sequelize-typescript";
     @Table({ tableName: "teams" })
     export class Team extends Model {
       @PrimaryKey @Column(DataType.STRING(3)) code!: string;
       @HasMany(() => Player) players!: Player[];
     }
     @Table
     export class Player extends Model {
       @AllowNull(false) @Column({ type: DataType.DECIMAL(8, 2), field: "pay" }) wage!: string;
       @Column(DataType.DATE) joined!: Date;
       @ForeignKey(() => Team) @Column teamCode!: string;
       @BelongsTo(() => Team) team!: Team;
     }`,
  );
  t.same([model.id("Team"), model.id("Player")], ["code", "id"]);
  t.same(model.members("Player"), { wage: "BigDecimal", joined: "Instant", team: "many-to-one Team" });
  t.match(model.column("Player.wage"), { name: "pay", precision: 8, scale: 2, nullable: false });
  t.ok(model.column("Player.joined").nullable);
  t.same(model.problems, []);
});
