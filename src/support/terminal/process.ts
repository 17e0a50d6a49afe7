import { isRecord } from "../collections.js";
import { describeFileError, errorCode } from "../file-errors.js";
import { packageFile, requireLazily } from "../package-files.js";

/** Without handlers, Node answers a failed write with a stack trace. */
export function handleStreamErrors(): void {
  process.stdout.on("error", (error) => {
    // A reader that has seen enough, such as `head`, is no fault.
    if (errorCode(error) === "EPIPE") return;
    process.stderr.write(`error[unwritable]: Standard output cannot be written: ${describeFileError(error)}.\n`);
    process.exit(1);
  });
  // With standard error gone there is nobody left to tell, and the files are still wanted.
  process.stderr.on("error", () => {});
}

export function version(): string {
  const manifest: unknown = requireLazily(packageFile("package.json"));
  return isRecord(manifest) ? String(manifest.version) : "";
}
