/**
 * `npm test`: builds, lints, and runs the tests, side by side. Name steps or test files to run only those, as in
 * `npm test -- lint tests/api/plans.test.js`. `docs/building.md` describes the steps and the flags.
 */

import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative, resolve, sep } from "node:path";
import { findPython } from "./python.js";
import { installPackages, programPaths } from "./setup.js";
import { filesUnder, root, Stop, say, start, stopPlainly, target } from "./shell.js";

/** @type {Record<string, import("./setup.js").Program[]>} the folders of `tests/`, with the programs that each needs */
const SUITES = {
  api: [],
  scenes: [],
  browser: ["chromium", "firefox", ...(process.platform === "linux" ? /** @type {const} */ (["webkit", "xvfb"]) : [])],
  release: ["chromium"],
  package: [],
  python: ["chromium"],
  hosts: ["chromium", "pandoc", "pdflatex"],
};
const STEPS = ["lint", "rust", "types", ...Object.keys(SUITES)];
/** These install large programs of other people's, so they run only when named. */
const ON_REQUEST = ["hosts"];

/** @type {(paths: string[]) => string[]} */
const findTests = (paths) => filesUnder(paths).filter((path) => path.endsWith(".test.js"));

/**
 * The test files at a path, which may be given from the project's top or from where npm was called.
 * @param {string} name
 */
function findNamedTests(name) {
  const path = [resolve(process.env.INIT_CWD ?? "", name), resolve(root, name)].find(existsSync);
  const files = path ? findTests([relative(root, path).split(sep).join("/") || "tests"]) : [];
  if (!files.length) throw new Stop(`“${name}” is neither a test file nor a step. The steps are ${STEPS.join(", ")}.`);
  return files;
}

stopPlainly();
const args = process.argv.slice(2);
const nodeFlags = args.filter((arg) => arg.startsWith("--test-"));
const update = args.includes("--update");
const named = args.filter((arg) => !nodeFlags.includes(arg) && arg !== "--update");
const wanted = named.length ? named : update ? ["scenes"] : STEPS.filter((name) => !ON_REQUEST.includes(name));
const suites = wanted.filter((name) => Object.hasOwn(SUITES, name));
const files = new Set([
  ...findTests(suites.map((name) => `tests/${name}`)),
  ...wanted.filter((name) => !STEPS.includes(name)).flatMap(findNamedTests),
]);

/** @type {(args: string[], env?: Record<string, string>) => Promise<void>} */
const runNode = (args, env) => start(process.execPath, args, env);

/** What needs no wasm. It fills the cores that the build and the browsers leave idle. */
async function checkNatively() {
  if (wanted.includes("lint")) {
    const fuzz = "--manifest-path=crate/fuzz/Cargo.toml";
    await start("cargo", ["fmt", "--all", "--check"]);
    await start("cargo", ["fmt", fuzz, "--check"]);
    await runNode(["node_modules/@biomejs/biome/bin/biome", "check", "--error-on-warnings"]);
    await start("cargo", ["clippy", "--quiet", "--locked", "--workspace", "--all-targets", "--", "-Dwarnings"]);
    // Nothing is linked, so naming a libFuzzer spares compiling one, and the need for a C++ compiler.
    const unlinked = { CUSTOM_LIBFUZZER_PATH: join(target, "libunused.a"), CARGO_TARGET_DIR: target };
    await start("cargo", ["clippy", "--quiet", fuzz, "--all-targets", "--", "-Dwarnings"], unlinked);
  }
  if (wanted.includes("rust")) await start("cargo", ["test", "--quiet", "--locked"]);
}

/** @param {Promise<void>} built */
async function checkTypes(built) {
  await built;
  if (wanted.includes("types")) await runNode(["node_modules/typescript/bin/tsc"]);
}

/** @param {Promise<void>} built */
async function runTests(built) {
  // A whole suite's programs are installed together, beside the build. A file named alone installs its own.
  programPaths([...new Set(suites.flatMap((name) => SUITES[name]))]);
  if (suites.includes("python")) findPython();
  await built;
  // A browser's test often waits, so one more file than there are cores keeps them busy.
  // The files of `hosts` install into the same folders, so they take turns.
  const hasHosts = [...files].some((path) => path.startsWith("tests/hosts/"));
  const concurrency = `--test-concurrency=${hasHosts ? 1 : Math.min(availableParallelism() + 1, 8)}`;
  const command = ["--test", "--test-reporter=spec", concurrency, ...nodeFlags, ...files];
  if (files.size) await runNode(command, update ? { UPDATE_SNAPSHOTS: "1" } : {});
}

if (wanted.some((name) => name !== "rust")) installPackages();
say(`Testing: ${wanted.join(", ")}.`);
const built = files.size || wanted.includes("types") ? runNode(["tools/build.js"]) : Promise.resolve();
const outcomes = await Promise.allSettled([runTests(built), checkTypes(built), checkNatively()]);
const failures = new Set(outcomes.flatMap((outcome) => (outcome.status === "rejected" ? outcome.reason.message : [])));
if (failures.size) throw new Stop([...failures].join("\n"));
say(`All passed in ${(performance.now() / 60_000).toFixed(1)} minutes.`);
