import { REST } from "../../rules/documents/binding.js";
import type { RuleFor } from "../../rules/engine/question.js";
import { columnName } from "./rules.js";
import { COLUMN_NAMES } from "./schemes.js";

const SYMBOL = /[+@$#%&*<>=]|^-(?=\d)/g;
const WORDS: Readonly<Record<string, string>> = {
  "+": "plus",
  "-": "minus",
  "@": "at",
  $: "dollar",
  "#": "hash",
  "%": "percent",
  "&": "and",
  "*": "star",
  "<": "less",
  ">": "more",
  "=": "equals",
};

/** `+1` gives `plus1`, and `@type` gives `at type`, for a speller to join. */
export function symbolsInWords(name: string): string {
  if (name === REST) return name;
  return name.replace(SYMBOL, (symbol, at: number) => ` ${WORDS[symbol]}${/\d/.test(name.charAt(at + 1)) ? "" : " "}`);
}

export const documentColumnName: RuleFor<typeof COLUMN_NAMES> = {
  name: "document-column-name",
  question: COLUMN_NAMES,
  summary: "As `column-name`, with symbols as words.",
  example: "`reactions_plus1`, `at_type`",
  decide(subject, run) {
    const usual = columnName.decide(subject, run);
    if (!usual) return undefined;
    const inWords = (path: readonly string[]): string[] =>
      path.map((name) => (name === REST ? "jsonRest" : symbolsInWords(name)));
    const { column, foreignKey } = usual.answer;
    return {
      ...usual,
      answer: {
        ...usual.answer,
        column: (path) => column(inWords(path)),
        foreignKey: (path) => foreignKey(inWords(path)),
      },
    };
  },
};
