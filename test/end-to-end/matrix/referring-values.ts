// Values without an id that refer to entities, in shapes that no table can hold.
import { java, typescript } from "../../support/models.js";

export const REFERRING_VALUES = [
  java(
    "a tree of steps, by proxied, unproxied and composite-keyed entities",
    `class User { private Long id; private String name; } class Tool { public UUID id; public String name; }
     class Vehicle { Long id; String plate; } class Truck extends Vehicle { int axles; }
     class DockCode implements java.io.Serializable { String site; long number;
       public boolean equals(Object o) { return o instanceof DockCode c && site.equals(c.site) && number == c.number; }
       public int hashCode() { return site.hashCode(); } }
     class Dock { DockCode id; String name; }
     class Step { String text; User by; Set<Tool> tools; Vehicle with; Dock at; Plan follows; List<Step> steps; }
     class Plan { Long id; int version; Step first; List<Step> spares; }`,
  ),
  typescript(
    "collections inside elements, and subclasses",
    `export interface Product { id: number; name: string } export interface Dog { id: string; bark: string }
     export interface Item { product: Product; count: number }
     export class Label { text!: string } export class Mascot extends Label { dog!: Dog }
     export interface Order { id: number; parcels: { items: Item[]; label: Label }[]; shelves: (Item | null)[]; seats: Dog[][] }`,
  ),
  java(
    "maps whose keys are no strings",
    `class Town { Long id; String name; } class Route { Town from; List<String> stops; }
     class Net { Long id; Map<Route, BigDecimal> fares; List<Map<Town, List<Town>>> neighbours; Map<List<String>, Town> aliases; }`,
  ),
];
