import { HbmgenError, messageOf } from "./diagnostics.js";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EBUSY: "another program holds it open",
  EEXIST: "a file is where a folder must be",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long for the file system",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file is where a folder must be",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
};

/** `ENOENT` and the like, for an error from the operating system. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Why a file operation failed, as a clause in plain words. */
export function describeFileError(error: unknown): string {
  return CAUSES[errorCode(error) ?? ""] ?? messageOf(error);
}

export function unreadable(file: string, error: unknown): HbmgenError {
  return new HbmgenError({ code: "unreadable", file, message: `Cannot be read: ${describeFileError(error)}.` });
}
