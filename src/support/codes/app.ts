import type { Catalogue } from "./catalogue.js";

export const CODES: Catalogue = {
  "Inputs and config": {
    usage: ["error", "A flag or argument is wrong. The status is 2."],
    "no-match": ["error", "An input gives no file."],
    "unknown-input": ["note", "A named file is of no kind that hbmgen reads."],
    unreadable: ["error", "A file cannot be read."],
    "not-text": ["error", "A source, schema, config or template is binary."],
    "too-large": [
      "error",
      "An input would not fit in Node's heap, or is past a limit: 64 MiB of text, or [one for jars](java.md#limits).",
    ],
    "too-deep": ["error", "A file nests deeper than the limit."],
    "no-types": ["error", "The inputs declare no type."],
    "duplicate-type": ["error", "Two inputs give different types of one name."],
    "bad-config": ["error", "The config has a syntax error, or an unknown key or value."],
    "unknown-name": ["error", "A setting or flag names a type or member that does not exist."],
    "invalid-setting": ["error", "A setting does not fit its type or member."],
    "invalid-package": ["error", "`package` is no Java package name."],
    "bad-plugin": ["error", "A plugin cannot be loaded, or exports something of the wrong shape."],
    "plugin-failed": ["error", "A plugin's rule threw, or gave an answer of the wrong shape."],
    internal: ["error", "A fault in hbmgen. Please report it."],
  },
};
