import { configPath } from "../../read/config.js";
import { literalStart } from "../../read/patterns.js";
import { reportFailure } from "../../support/terminal/failure.js";
import type { Terminal } from "../../support/terminal/terminal.js";
import { UsageError } from "../../support/usage-error.js";
import type { ProjectFlags } from "../pipeline/project.js";
import type { OutputFlags } from "../pipeline/targets.js";
import { generateOnce, type Observer } from "./generation.js";
import { Watcher } from "./watcher.js";

/** Runs now and after every change, until it is interrupted. */
export async function watch(inputs: string[], flags: ProjectFlags & OutputFlags, terminal: Terminal): Promise<number> {
  const watcher = new Watcher((diagnostic) => terminal.report([diagnostic]));
  const observer: Observer = {
    cache: new Map(),
    async onSetup({ inputs, cwd, classpath, templateFolder }) {
      const starts = inputs.filter((input) => !input.startsWith("!")).map((input) => literalStart(input, cwd));
      watcher.addTrees([...starts, ...classpath], "models");
      watcher.addTrees(templateFolder === undefined ? [] : [templateFolder], "all");
      await watcher.start();
    },
    onRead: ({ dependencies }) => watcher.addFiles(dependencies),
    onWrite: (changes) => watcher.expect(changes),
  };
  watcher.addFiles([configPath(flags.config)]);

  const stop = (): never => process.exit(0);
  process.once("SIGINT", stop).once("SIGTERM", stop).stdout.once("error", stop);

  for (let isFirst = true; ; isFirst = false) {
    try {
      await generateOnce(inputs, flags, terminal, observer);
    } catch (error) {
      if (isFirst && error instanceof UsageError) throw error;
      reportFailure(error, terminal);
    }
    await watcher.start();
    terminal.say("Watching for changes. Ctrl+C stops.");
    await watcher.nextChange();
  }
}
