/** Runs other programs for the build, the tests and the benchmark. */

import { spawn, spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The project's top directory. */
export const root = fileURLToPath(new URL("..", import.meta.url));
/** Where all that is compiled or downloaded goes. */
export const target = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

/** A fault that the user can mend from its message, and for which a stack would be noise. */
export class Stop extends Error {}

/** Makes a `Stop` end the program with its message alone. */
export function stopPlainly() {
  process.on("uncaughtException", (error) => {
    console.error(error instanceof Stop ? `\n${error.message}` : error);
    process.exit(1);
  });
}

/** @type {(message: string) => void} */
export const say = (message) => console.error(`obscost: ${message}`);

/**
 * Output goes to stderr, so that `npm pack` prints nothing but the tarball's name.
 * @type {(command: string, env?: Record<string, string>, cwd?: string) => import("node:child_process").SpawnOptions}
 */
const buildOptions = (command, env = {}, cwd = root) => ({
  cwd,
  env: { ...process.env, ...env },
  stdio: ["ignore", 2, 2],
  shell: process.platform === "win32" && command === "npm",
});

/** @type {(command: string, args: string[], error?: NodeJS.ErrnoException) => Stop} */
const describeFailure = (command, args, error) =>
  new Stop(
    error?.code === "ENOENT"
      ? `This needs ${command}, which is not installed.`
      : `This failed: ${[command, ...args].join(" ").slice(0, 200)}`,
  );

/**
 * Runs a command in the project, and throws if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env] added to the environment
 * @param {string} [cwd]
 */
export function run(command, args, env, cwd) {
  const { status, error } = spawnSync(command, args, buildOptions(command, env, cwd));
  if (status !== 0) throw describeFailure(command, args, error);
}

/** @type {(...command: Parameters<typeof run>) => Promise<void>} the same, beside other work */
export const start = (command, args, env, cwd) =>
  new Promise((resolve, reject) => {
    spawn(command, args, buildOptions(command, env, cwd))
      .on("error", (error) => reject(describeFailure(command, args, error)))
      .on("exit", (status) => (status === 0 ? resolve() : reject(describeFailure(command, args))));
  });

/**
 * Runs a command as `run` does, and says whether it succeeded.
 * @param {Parameters<typeof run>} command
 */
export function attempt(...command) {
  try {
    run(...command);
    return true;
  } catch {
    return false;
  }
}

/**
 * What a command prints, or nothing if it is missing or fails.
 * @param {string} command
 * @param {string[]} args
 * @param {string} [input] for it to read
 * @returns {string | undefined}
 */
export function ask(command, args, input) {
  const { status, stdout } = spawnSync(command, args, { cwd: root, input, maxBuffer: Infinity, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The files at or under these paths of the project, but for hidden ones and editors' backups.
 * @param {string[]} paths
 * @returns {string[]}
 */
export const filesUnder = (paths) =>
  paths.flatMap((path) => {
    if (!statSync(join(root, path), { throwIfNoEntry: false })?.isDirectory()) return path;
    const names = readdirSync(join(root, path)).filter((name) => !/^[.#]|~$/.test(name));
    return filesUnder(names.sort().map((name) => `${path}/${name}`));
  });

/**
 * The first of these programs that is on the PATH.
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function which(names) {
  const directories = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => directories.flatMap((directory) => [join(directory, name), join(directory, `${name}.exe`)]))
    .find((path) => {
      try {
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}
