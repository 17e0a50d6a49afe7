import { join } from "node:path";
import { read } from "../../src/read/read.js";
import { root } from "../support/project.js";

export const fixture = (name) => join(root, "test/fixtures/render", name);

export async function graphOf(...inputs) {
  return (await read(inputs)).graph;
}

export const KINDS_SETTINGS = {
  schema: "home",
  types: {
    Scalars: {
      generator: "sequence",
      properties: { story: { type: "text" }, born: { type: "date" }, ranked: { enumerated: "ordinal" } },
    },
    Shelf: {
      table: "Shelf of things",
      properties: {
        boxes: { cascade: ["all", "delete-orphan"] },
        sortedSwatches: { orderBy: "label desc", fetch: "eager" },
        plaque: { cascade: ["persist", "remove"], fetch: "eager" },
      },
    },
    Box: { schema: "store", generator: "sequence" },
    Paint: { id: "id" },
    Rate: { id: "id" },
    Booking: { id: ["swatch", "number"] },
    Vehicle: { inheritance: "joined" },
    Payment: { inheritance: "table-per-class" },
  },
};
