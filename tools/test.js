/** `npm test`: builds, lints, and runs the tests, side by side. Name steps to run only those: `npm test -- api`. */

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { installPackages, programPaths } from "./setup.js";
import { filesUnder, Stop, say, start, stopPlainly, target } from "./shell.js";

/** @type {Record<string, import("./setup.js").Program[]>} the folders of `tests/`, with the programs that each needs */
const SUITES = {
  api: [],
  browser: ["chromium", "firefox", ...(process.platform === "linux" ? /** @type {const} */ (["webkit", "xvfb"]) : [])],
  release: ["chromium"],
  package: [],
  hosts: ["chromium", "pandoc"],
};
const STEPS = ["lint", "rust", ...Object.keys(SUITES)];
/** These install large programs of other people's, so they run only when named. */
const ON_REQUEST = ["hosts"];

stopPlainly();
const named = process.argv.slice(2);
const unknown = named.find((name) => !STEPS.includes(name));
if (unknown) throw new Stop(`There is no step “${unknown}”. The steps are ${STEPS.join(", ")}.`);
const wanted = named.length ? named : STEPS.filter((name) => !ON_REQUEST.includes(name));
const suites = wanted.filter((name) => name in SUITES);

/** @param {string[]} args */
const node = (...args) => start(process.execPath, args);

/** What needs no wasm. It fills the cores that the build and the browsers leave idle. */
async function native() {
  if (wanted.includes("lint")) {
    const fuzz = "--manifest-path=crate/fuzz/Cargo.toml";
    await start("cargo", ["fmt", "--all", "--check"]);
    await start("cargo", ["fmt", fuzz, "--check"]);
    await node("node_modules/@biomejs/biome/bin/biome", "check", "--error-on-warnings");
    await start("cargo", ["clippy", "--quiet", "--locked", "--workspace", "--all-targets", "--", "-Dwarnings"]);
    // Nothing is linked, so naming a libFuzzer spares compiling one, and the need for a C++ compiler.
    const unlinked = { CUSTOM_LIBFUZZER_PATH: join(target, "libunused.a"), CARGO_TARGET_DIR: target };
    await start("cargo", ["clippy", "--quiet", fuzz, "--all-targets", "--", "-Dwarnings"], unlinked);
  }
  if (wanted.includes("rust")) await start("cargo", ["test", "--quiet", "--locked"]);
}

/** @param {Promise<void>} built */
async function onTheBuild(built) {
  programPaths([...new Set(suites.flatMap((name) => SUITES[name]))]);
  await built;
  if (wanted.includes("lint")) await node("node_modules/typescript/bin/tsc");
  const files = filesUnder(suites.map((name) => `tests/${name}`)).filter((path) => path.endsWith(".test.js"));
  // A browser's test often waits, so one more file than there are cores keeps them busy.
  // The files of `hosts` install into the same folders, so they take turns.
  const concurrency = `--test-concurrency=${suites.includes("hosts") ? 1 : Math.min(availableParallelism() + 1, 8)}`;
  if (files.length) await node("--test", "--test-reporter=spec", concurrency, ...files);
}

installPackages();
say(`Testing: ${wanted.join(", ")}.`);
const built = node("tools/build.js");
const outcomes = await Promise.allSettled([built, onTheBuild(built), native()]);
const failures = new Set(outcomes.flatMap((outcome) => (outcome.status === "rejected" ? outcome.reason.message : [])));
if (failures.size) throw new Stop([...failures].join("\n"));
say(`All passed in ${(performance.now() / 60_000).toFixed(1)} minutes.`);
