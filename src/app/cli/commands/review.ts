import type { TargetFormat } from "../../../model/capabilities/formats.js";
import { apiOf } from "../../../review/api.js";
import { openBrowser } from "../../../review/open-browser.js";
import { serve } from "../../../review/server.js";
import { Session } from "../../../review/session.js";
import { shellWord } from "../../../review/views/status.js";
import { counted } from "../../../support/counted.js";
import { displayPath } from "../../../support/paths.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import { loadProject, type ProjectFlags } from "../../pipeline/project.js";
import { tuneFor } from "../tuning.js";

export interface ReviewFlags extends ProjectFlags {
  format?: TargetFormat[];
  port?: number;
  open?: boolean;
}

export async function run(inputs: string[], flags: ReviewFlags, terminal: Terminal): Promise<number> {
  const project = await loadProject(inputs, flags, { onProgress: terminal.onProgress, mayChangeSettings: true });
  terminal.report(project.diagnostics);
  terminal.say(`Read ${counted(project.graph.types.size, "type")}.`);

  tuneFor(project.graph.types.size);
  const session = new Session(project, flags.format);
  const api = apiOf(session, {
    reload: () => loadProject(inputs, flags, { mayChangeSettings: true }),
    plainRun: plainRun(inputs, flags),
    onSave: (file) => terminal.say(`Saved ${displayPath(file)}.`),
  });
  const server = await serve(api, flags.port);
  const stopped = untilStopped(session, terminal);
  terminal.say(`${counted(session.analysis.guesses.length, "open question")}. Open this address; Ctrl+C stops.`);
  terminal.print(`${server.url}\n`);
  if (flags.open)
    openBrowser(server.url, () => terminal.complain("No browser could be started. Open the address yourself."));
  await stopped;
  server.close();
  return 0;
}

/** The arguments that say what to read. Those that are settings can be saved instead. */
function plainRun(inputs: string[], { config, templates, classpath, type, format }: ReviewFlags): string {
  const flags = Object.entries({ config, templates, classpath, type, format }).flatMap(([name, values]) =>
    [values ?? []].flat().flatMap((value) => [`--${name}`, value]),
  );
  return ["hbmgen", ...inputs, ...flags].map(shellWord).join(" ");
}

/** With unsaved answers, it takes a second Ctrl+C. */
function untilStopped(session: Session, terminal: Terminal): Promise<void> {
  let warnedAt: number | undefined;
  return new Promise((resolve) => {
    process.on("SIGINT", function interrupt() {
      const unsaved = session.unsavedChanges().length;
      if (unsaved > 0 && warnedAt !== session.revision) {
        warnedAt = session.revision;
        terminal.complain(
          `\n${counted(unsaved, "change is", "changes are")} not saved. Save in the page, or press Ctrl+C again to stop anyway.`,
        );
        return;
      }
      process.off("SIGINT", interrupt);
      resolve();
    });
  });
}
