import { formatNames, type UserTemplates } from "../../output/formats.js";
import { didYouMean } from "../../support/nearest.js";
import { UsageError } from "../../support/usage-error.js";

/** Refuses a format named on the command line that is neither built in nor among the user's templates. */
export function checkFormats(formats: string[], templates: UserTemplates | undefined): void {
  const known = formatNames(templates);
  const unknown = formats.find((format) => !known.includes(format));
  if (unknown === undefined) return;
  throw new UsageError(
    `"${unknown}" is not one of the formats ${known.join(", ")}.`,
    didYouMean(unknown, known).trim(),
  );
}
