/** Puts many random models through Hibernate, a few JVMs in all. */
import { roundTrip } from "../../support/hibernate.js";
import { projectOf } from "./models.js";

const MODELS_PER_JVM = 250;
/** After these warnings everything is still stored, under another name or in another place. Any other counts as a loss. */
const HARMLESS = new Set(["name-clash", "ambiguous-inverse", "orm-differs", "association-as-json"]);

const isLoss = ({ severity, code }) => severity === "warning" && !HARMLESS.has(code);

/** For each model, in order: the `problems` and the warnings of `losses` in either format. */
export async function* outcomesOf(models, options = {}) {
  for (let start = 0; start < models.length; start += MODELS_PER_JVM) {
    const batch = models.slice(start, start + MODELS_PER_JVM);
    const trips = await roundTrip(
      batch.map((model, index) => ({ name: String(index), ...projectOf(model) })),
      options,
    );
    for (const index of batch.keys()) {
      const own = trips.filter(({ model }) => model === String(index));
      yield {
        problems: own.flatMap(({ format, problems, entities }) =>
          (problems.length + entities.length > 0 ? problems : ["No entity was tested."]).map(
            (each) => `${format}: ${each}`,
          ),
        ),
        losses: [...new Set(own.flatMap(({ diagnostics }) => diagnostics.filter(isLoss)))],
      };
    }
  }
}
