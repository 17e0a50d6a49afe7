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

/** A handler cannot run during synchronous code, so Ctrl+C waits until files are consistent, and `exit` handlers run. */
export function exitOnInterrupt(): void {
  process.once("SIGINT", () => process.exit(130)).once("SIGTERM", () => process.exit(143));
}

export function version(): string {
  const manifest: unknown = requireLazily(packageFile("package.json"));
  return isRecord(manifest) ? String(manifest.version) : "";
}
