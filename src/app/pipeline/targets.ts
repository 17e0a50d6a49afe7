import { formatNames, type UserTemplates } from "../../output/formats.js";
import { SCHEMA_FORMAT } from "../../output/writer/destination.js";
import type { ConfiguredOutput } from "../../read/config.js";
import { groupBy } from "../../support/collections.js";
import { didYouMean } from "../../support/nearest.js";
import { resolveUserPath } from "../../support/paths.js";
import { UsageError } from "../../support/usage-error.js";
import type { Setup } from "./project.js";

export interface OutputFlags {
  format?: string[];
  output?: string;
  outDir?: string;
  check?: boolean;
  watch?: boolean;
  force?: boolean;
}

export type Target = ConfiguredOutput | { kind: "stdout"; formats: string[] };

const DEFAULT_FORMAT = "hbm";

/** Where this run's formats go: where the flags say, else where the config says, else to standard output. */
export function targetsOf(setup: Setup, flags: OutputFlags): Target[] {
  const { outputs } = setup.config;
  const configured = outputs.flatMap((output) => output.formats).filter((format) => format !== SCHEMA_FORMAT);
  const formats = unique(flags.format ?? [configured[0] ?? DEFAULT_FORMAT]);

  if (flags.outDir !== undefined) {
    const all = flags.format || configured.length === 0 ? formats : unique(configured);
    return [{ kind: "folder", path: resolveUserPath(process.cwd(), flags.outDir), formats: all }];
  }
  if (flags.output === undefined && usesConfiguredOutputs(setup, flags)) {
    const targets = configuredTargets(outputs, flags.format);
    if (targets) return targets;
  }
  if (formats.includes(SCHEMA_FORMAT)) {
    throw new UsageError("Schemas are one file per type, and need a folder.", "Add -d DIR.");
  }
  if (flags.output !== undefined && flags.output !== "-") {
    if (formats.length > 1) throw new UsageError("-o holds one format.", "Use -d DIR for several.");
    return [{ kind: "file", path: resolveUserPath(process.cwd(), flags.output), formats }];
  }
  if (flags.check) {
    throw new UsageError(
      "--check needs files to compare with.",
      'Add -d DIR or -o FILE, or set "outputs" in the config.',
    );
  }
  return [{ kind: "stdout", formats }];
}

/** A look at other inputs, one type or one format must not replace the project's files by surprise. */
function usesConfiguredOutputs({ inputs, config, flags: { type } }: Setup, flags: OutputFlags): boolean {
  if (flags.check || flags.watch) return true;
  const readsConfiguredModel = inputs === config.inputs || config.inputs.length === 0;
  return readsConfiguredModel && !type && (flags.format ?? []).every((format) => format === SCHEMA_FORMAT);
}

/** The outputs of the wanted formats, one for each folder. Undefined unless each wanted format has one. */
function configuredTargets(outputs: ConfiguredOutput[], wanted: string[] | undefined): Target[] | undefined {
  const narrowed = outputs
    .map((output) => ({ ...output, formats: output.formats.filter((format) => wanted?.includes(format) ?? true) }))
    .filter((output) => output.formats.length > 0);
  const isConfigured = (format: string): boolean => narrowed.some((output) => output.formats.includes(format));
  if (narrowed.length === 0 || wanted?.every(isConfigured) === false) return undefined;

  const folders = groupBy(
    narrowed.filter(({ kind }) => kind === "folder"),
    ({ path }) => path,
  );
  return [
    ...[...folders].map(([path, group]): Target => {
      return { kind: "folder", path, formats: unique(group.flatMap(({ formats }) => formats)) };
    }),
    ...narrowed.filter(({ kind }) => kind === "file"),
  ];
}

function unique(formats: string[]): string[] {
  return [...new Set(formats)];
}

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
