/** Runs the JDK's tools and Maven. */
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { HbmgenError } from "../support/diagnostics.js";
import { PASSWORD_VARIABLE } from "./server.js";

export interface ToolOptions {
  cwd?: string;
  /** The only way that the password reaches a tool. */
  password?: string;
  /** For `java`, through the environment. */
  classpath?: string;
  onLine?: (line: string) => void;
}

export interface ToolResult {
  /** Undefined when the tool could not be started. */
  status?: number;
  /** The end of what it printed on both streams. */
  output: string;
}

export interface Jdk {
  java: string;
  javac: string;
  release: number;
}

const OLDEST_JDK = 17;
const KEPT_OUTPUT = 8000;
const IS_WINDOWS = process.platform === "win32";

export function runTool(command: string, args: string[], options: ToolOptions = {}): Promise<ToolResult> {
  const { password, classpath } = options;
  const env = {
    ...process.env,
    ...unicodeLocale(),
    ...(classpath && { CLASSPATH: classpath }),
    [PASSWORD_VARIABLE]: password,
  };
  const child = spawn(command, args, { cwd: options.cwd, env, shell: command.endsWith(".cmd") });
  let output = "";
  const keep = (text: string): void => {
    output = (output + text).slice(-KEPT_OUTPUT);
  };
  createInterface({ input: child.stdout }).on("line", options.onLine ?? ((line) => keep(`${line}\n`)));
  child.stderr.setEncoding("utf8").on("data", keep);
  return new Promise((resolve) => {
    child.on("error", () => resolve({ output }));
    child.on("close", (status) => resolve({ status: status ?? 1, output }));
  });
}

/** On Linux the JVM spells file names as the locale does, and a class's name may have any letter. */
function unicodeLocale(): { LC_ALL?: string } {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  return process.platform === "linux" && !/utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || "") ? { LC_ALL: "C.UTF-8" } : {};
}

/** The JDK of `JAVA_HOME`, or else the one on the path. */
export async function findJdk(): Promise<Jdk> {
  const home = process.env.JAVA_HOME;
  const isInHome = home && existsSync(join(home, "bin", IS_WINDOWS ? "javac.exe" : "javac"));
  const tool = (name: string): string => (isInHome ? join(home, "bin", name) : name);
  const { status, output } = await runTool(tool("javac"), ["-version"]);
  const release = Number(/^javac (?:1\.)?(\d+)/m.exec(output)?.[1] ?? 0);
  if (release >= OLDEST_JDK) return { java: tool("java"), javac: tool("javac"), release };
  if (release === 0 && status !== undefined) {
    throw new HbmgenError({
      code: "no-jdk",
      message: `${tool("javac")} does not start: ${firstWordsOf(output)}`,
      fix: "Check JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS and JAVA_HOME.",
    });
  }
  const found = release > 0 ? `${tool("javac")} is of Java ${release}` : "javac was not found";
  throw new HbmgenError({
    code: "no-jdk",
    message: `verify needs a JDK of Java ${OLDEST_JDK} or later, and ${found}.`,
    fix: "Install one (apt install default-jdk-headless, brew install openjdk, or adoptium.net), or set JAVA_HOME to it.",
  });
}

/** The start of what a JVM printed, without its echo of the environment's options. */
export function firstWordsOf(output: string): string {
  const lines = output.split("\n").filter((line) => line.trim() !== "" && !/^(NOTE: )?Picked up /.test(line));
  return lines.slice(0, 2).join(" ");
}

export async function runMaven(args: string[], cwd: string, isWindows: boolean = IS_WINDOWS): Promise<ToolResult> {
  const command = isWindows ? "mvn.cmd" : "mvn";
  // A batch file runs in a shell, which starts whether or not the file exists.
  const folders = (process.env.PATH ?? "").replaceAll('"', "").split(delimiter);
  if (isWindows && !folders.some((folder) => existsSync(join(folder, command)))) return { output: "" };
  return runTool(command, ["--batch-mode", "--quiet", ...args], { cwd });
}
