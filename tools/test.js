/** `npm test`: builds, lints, and runs the tests. Name steps to run only those: `npm test -- api`. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { programPath } from "./setup.js";
import { root, run, Stop, say, stopPlainly, target } from "./shell.js";

/** @param {string[]} args */
const node = (...args) => run(process.execPath, args);

/**
 * @param {string} directory
 * @param {Parameters<typeof programPath>[0][]} programs installed first; tests that need any run one file at a time
 */
function testsIn(directory, ...programs) {
  programs.forEach(programPath);
  const files = readdirSync(join(root, "tests", directory), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".test.js"))
    .map((name) => `tests/${directory}/${name}`);
  node("--test", "--test-reporter=spec", ...(programs.length ? ["--test-concurrency=1"] : []), ...files);
}

/** @type {Record<string, () => void>} */
const steps = {
  lint() {
    const fuzz = "--manifest-path=crate/fuzz/Cargo.toml";
    run("cargo", ["fmt", "--all", "--check"]);
    run("cargo", ["fmt", fuzz, "--check"]);
    run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--all-features", "--", "-Dwarnings"]);
    // Nothing is linked, so naming a libFuzzer spares compiling one, and the need for a C++ compiler.
    const unlinked = { CUSTOM_LIBFUZZER_PATH: join(target, "libunused.a"), CARGO_TARGET_DIR: target };
    run("cargo", ["clippy", fuzz, "--all-targets", "--", "-Dwarnings"], unlinked);
    node("node_modules/@biomejs/biome/bin/biome", "check", "--error-on-warnings");
    node("node_modules/typescript/bin/tsc");
  },
  rust: () => run("cargo", ["test", "--locked"]),
  api: () => testsIn("api"),
  browser: () => testsIn("browser", "chromium", "firefox"),
  release: () => testsIn("release", "chromium"),
  package: () => testsIn("package"),
  hosts: () => testsIn("hosts", "chromium", "pandoc"),
};
/** These install large programs of other people's, so they run only when named. */
const ON_REQUEST = ["hosts"];

stopPlainly();
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(steps, name));
if (unknown) throw new Stop(`There is no step “${unknown}”. The steps are ${Object.keys(steps).join(", ")}.`);
node("tools/build.js");
for (const name of wanted.length ? wanted : Object.keys(steps).filter((name) => !ON_REQUEST.includes(name))) {
  say(`Testing: ${name}`);
  steps[name]();
}
