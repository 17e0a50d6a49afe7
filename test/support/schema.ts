import { schemaOf } from "../../src/build/formats/schema.js";
import { rulesFor } from "../../src/presets/plugin-rules.js";

export const schemaIn = ({ mapping, format }) => schemaOf(mapping, format, rulesFor(mapping.preset, {}));

/** Every column as `table.column`, sorted. */
export function columnsOf(trip) {
  return schemaIn(trip)
    .tables.flatMap((table) => table.columns.map(({ name }) => `${table.name}.${name}`))
    .sort();
}
