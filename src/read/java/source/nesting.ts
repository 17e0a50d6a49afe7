import { HbmgenError } from "../../../support/diagnostics.js";
import { QUOTED } from "./outline.js";

const DEEPEST_NESTING = 200;
const TOO_MANY_DIMENSIONS = String.raw`(?:\[[^[\]]*\]\s*){${DEEPEST_NESTING}}`;
const TOO_MANY_DOTS = String.raw`(?:\.[\w$@\s\x80-\uffff]+){${DEEPEST_NESTING}}`;
/** After any of these, a `<` that is still open was a comparison. */
const NOT_IN_A_TYPE = "<[<=]|&&|[;=:|+*/^!-]";
const MARK = new RegExp(`${QUOTED}|${NOT_IN_A_TYPE}|[<>{}()]|${TOO_MANY_DIMENSIONS}|${TOO_MANY_DOTS}`, "g");

/** Types, annotations and classes are read by recursion, so a file that nests them too deep is refused unparsed. */
export function checkNesting(text: string, file: string): void {
  /** The depth and the floor outside each open brace or parenthesis. */
  const outer: number[] = [];
  let floor = 0;
  let depth = 0;
  MARK.lastIndex = 0;
  for (let mark = MARK.exec(text)?.[0]; mark; mark = MARK.exec(text)?.[0]) {
    if (mark === "{" || mark === "(") {
      outer.push(depth, floor);
      floor = ++depth;
    } else if (mark === "}" || mark === ")") {
      floor = outer.pop() ?? 0;
      depth = outer.pop() ?? 0;
    } else if (mark === "<") depth++;
    else if (mark === ">") depth = Math.max(floor, depth - 1);
    else depth = mark[0] === "[" || mark[0] === "." ? Infinity : floor;
    if (depth > DEEPEST_NESTING) throw tooDeep(file);
  }
}

function tooDeep(file: string): HbmgenError {
  return new HbmgenError({
    code: "too-deep",
    file,
    message: `Its declarations nest more than ${DEEPEST_NESTING} levels deep.`,
    fix: "Flatten them, or leave the file out of the inputs.",
  });
}
