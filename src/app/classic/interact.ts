import { createInterface } from "node:readline";
import { readClassesByName } from "../../read/java/by-name.js";
import { hasErrors } from "../../support/diagnostics.js";
import type { Terminal } from "../../support/terminal/terminal.js";
import type { MapGenerator } from "./map-generator.js";

const USAGE = "Enter a class name, uid=NAME or done.";

/** Takes commands from standard input until `done` or its end. Prompts go to standard error, to keep the XML apart. */
export async function interact(generator: MapGenerator, classpath: string[], terminal: Terminal): Promise<void> {
  const isPerson = process.stdin.isTTY === true;
  const lines = createInterface({
    input: process.stdin,
    output: process.stderr,
    prompt: "? ",
    terminal: isPerson && process.stderr.isTTY,
  });
  let isOpen = true;
  lines.on("close", () => {
    isOpen = false;
  });
  // Left alone, readline would take Ctrl-C for the end of the input, and the mapping would be written.
  lines.on("SIGINT", () => {
    lines.close();
    process.kill(process.pid, "SIGINT");
  });

  const obey = (word: string): void => {
    if (word === "uid=" || word === "?") {
      terminal.complain(USAGE);
    } else if (word.startsWith("uid=")) {
      generator.addUID(word.slice("uid=".length));
      terminal.complain(`UID names: ${generator.getUIDs().join(" ")}`);
    } else if (!isPerson || canBeRead(word, classpath, terminal)) {
      generator.addClass(word);
      terminal.complain(`Added ${word}.`);
    }
  };

  terminal.complain(USAGE);
  lines.prompt();
  for await (const line of lines) {
    const words = line.split(/\s+/).filter(Boolean);
    const end = words.indexOf("done");
    if (!isPerson) terminal.complain(line);
    for (const word of end < 0 ? words : words.slice(0, end)) obey(word);
    if (end >= 0) break;
    if (isOpen) lines.prompt();
  }
  lines.close();
  // A writer that keeps its end of the pipe open must not keep us running.
  process.stdin.destroy();
}

/** A person can type the name again, so their mistake does not fail the run as a script's does. */
function canBeRead(className: string, classpath: string[], terminal: Terminal): boolean {
  const { diagnostics } = readClassesByName([className], classpath);
  if (hasErrors(diagnostics)) terminal.report(diagnostics);
  return !hasErrors(diagnostics);
}
