/** Builds the Python package for the tests and the benchmark. `npm start` and `npm run build` never need Python. */

import { copyFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crates, notices, UNLISTED } from "./notices.js";
import { pythonWith } from "./setup.js";
import { ask, root, run, target } from "./shell.js";

/** The package's dependencies, the tools that build and check it, and the libraries that it is tested against. */
const PACKAGES = [
  ...["anywidget", "numpy", "maturin", "mypy", "ruff", "pytest"],
  ...["gymnasium", "quantecon", "ipykernel", "matplotlib", "nbclient"],
];

/** The Python of the tests and the benchmark, which is set up when it is first asked for. */
export const findPython = () => pythonWith("tests", PACKAGES);

/** Copies the built widget into the Python source, with the licence notices of what the native module links. */
export function copyWidget() {
  const host = /^host: (.*)/m.exec(ask("rustc", ["-vV"]) ?? "")?.[1];
  copyFileSync(join(root, "dist/obscost-widget.js"), join(root, "python/obscost/widget.js"));
  const works = [UNLISTED.standardLibrary, ...crates("obscost-python", host)];
  writeFileSync(join(root, "python/obscost/NOTICES.txt"), `${notices(works)}\n`);
}

/** For maturin. Cargo's own `--profile=test` would make a test program in place of a library, so this repeats it. */
export const PROFILES = {
  test: ["--profile=dev", "--config=profile.dev.opt-level=1"],
  release: ["--release"],
};

/**
 * Builds a wheel of the checkout with the widget that is in `dist/`.
 * @param {keyof typeof PROFILES} profile with "test", the libraries that `cargo test` compiled serve here too
 * @returns {string} the wheel's path
 */
export function buildWheel(profile) {
  const directory = join(target, `wheel-${profile}`);
  rmSync(directory, { recursive: true, force: true });
  copyWidget();
  const python = findPython();
  const options = [...PROFILES[profile], `--out=${directory}`, `--interpreter=${python}`, "--compression-level=1"];
  run(python, ["-m", "maturin", "build", "--quiet", ...options]);
  return join(directory, readdirSync(directory)[0]);
}

/**
 * Installs the package into a folder of its own, and leaves the Python's environment as it is.
 * @param {string} source a wheel's path, or a git URL
 * @param {string} directory
 * @param {Record<string, string>} [env] for the build
 * @returns {Record<string, string>} the variables with which a Python imports it from there
 */
export function installPackage(source, directory, env) {
  rmSync(directory, { recursive: true, force: true });
  const options = ["--quiet", "--disable-pip-version-check", "--no-deps", `--target=${directory}`];
  run(findPython(), ["-m", "pip", "install", ...options, source], env);
  return { PYTHONPATH: directory };
}
