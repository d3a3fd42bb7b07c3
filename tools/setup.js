/** Installs what the build and the tests need and the machine lacks. It imports no package, as none may be there yet. */

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ask, attempt, root, run, Stop, say, target, which } from "./shell.js";

export const WASM = "wasm32-unknown-unknown";

/** Has rustup add the wasm target if it is missing, or says what to install. */
export function installWasmTarget() {
  const least = /rust-version = "(.*)"/.exec(readFileSync(join(root, "Cargo.toml"), "utf8"))?.[1] ?? "";
  const version = ask("rustc", ["--version"])?.split(" ")[1];
  const recent = (version ?? "0").localeCompare(least, "en", { numeric: true }) >= 0;
  const hasTarget = () => existsSync(ask("rustc", ["--print", "target-libdir", "--target", WASM]) ?? "");
  if (recent && hasTarget()) return;

  const rustup = which(["rustup"]);
  if (recent && rustup) {
    say(`Adding Rust's wasm target: rustup target add ${WASM}`);
    if (attempt(rustup, ["target", "add", WASM]) && hasTarget()) return;
  }
  const found = !version ? "has no Rust" : `has Rust ${version}${recent ? " without that target" : ""}`;
  const steps = [
    ...(rustup ? [] : ["install rustup from https://rustup.rs"]),
    ...(rustup && !recent ? ["rustup update stable"] : []),
    `rustup target add ${WASM}`,
  ];
  throw new Stop(
    `Building obscost needs Rust ${least} or later with the target ${WASM}, and this machine ${found}. To get it:\n` +
      `${steps.map((step) => `  ${step}\n`).join("")}The tarball from \`npm pack\` on another machine installs with no Rust.`,
  );
}

/** Installs the npm packages, unless each is already there at the locked version. */
export function installPackages() {
  /** @type {(path: string) => { version?: string, devDependencies?: object, packages?: Record<string, { version: string }> }} */
  const json = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : {});
  const locked = json("package-lock.json").packages ?? {};
  const current = Object.keys(json("package.json").devDependencies ?? {}).every((name) => {
    const installed = json(`node_modules/${name}/package.json`).version;
    return installed && installed === (locked[`node_modules/${name}`]?.version ?? installed);
  });
  if (current) return;
  say("[1/4] Installing the npm packages: about 20 seconds.");
  // Scripts are off because our own `prepare` would start this build again.
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--dry-run=false"]);
}

const CHROMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const PROGRAMS = {
  // The shell opens a page in less than half the processor time, as it builds no window around it.
  chromium: { names: ["chromium-headless-shell", ...CHROMES], debian: ["chromium-headless-shell", "fonts-liberation"] },
  // The benchmark needs the whole browser, since the shell cannot measure memory.
  chrome: { names: CHROMES, debian: ["chromium", "fonts-liberation"] },
  firefox: { names: ["firefox-esr", "firefox"], debian: ["firefox-esr", "fonts-liberation"] },
  webkit: { names: ["WebKitWebDriver"], debian: ["webkit2gtk-driver", "fonts-liberation"] },
  xvfb: { names: ["Xvfb"], debian: ["xvfb"] },
  pandoc: { names: ["pandoc"], debian: ["pandoc"] },
  pdflatex: { names: ["pdflatex"], debian: ["texlive-latex-recommended", "lmodern"] },
};

/** @type {Record<string, string | undefined>} what later releases of Debian and Ubuntu call a package */
const RENAMED = { "webkit2gtk-driver": "webkitgtk-webdriver" };

/** @param {string} name of a Debian package */
function choosePackage(name) {
  const renamed = RENAMED[name];
  return renamed && ask("apt-cache", ["show", renamed]) ? renamed : name;
}

/**
 * Installs Debian's packages, if we are root and doing so only adds to the machine.
 * @param {string[]} names
 */
function aptInstall(names) {
  if (process.getuid?.() !== 0 || !which(["apt-get"])) return;
  // One source that is out of reach fails the update, though the others may have what is wanted.
  attempt("apt-get", ["-qq", "update"]);
  const packages = names.map(choosePackage);
  const install = ["-qq", "install", "--no-install-recommends", "--no-remove", "--no-upgrade", ...packages];
  const plan = ask("apt-get", ["--simulate", ...install]);
  if (plan === undefined) return;
  // A version in brackets is one that is installed now.
  const replaced = plan.match(/(?<=^Inst )\S+(?= \[)/gm);
  if (replaced) return say(`Not installing ${packages.join(", ")}, as that would replace ${replaced.join(", ")}.`);
  say(`Installing ${packages.join(", ")} with apt-get. Nothing is removed or upgraded.`);
  attempt("apt-get", ["--yes", ...install], { DEBIAN_FRONTEND: "noninteractive" });
}

/** @typedef {keyof typeof PROGRAMS} Program */

/** @type {(name: Program) => string | undefined} */
const find = (name) => process.env[name.toUpperCase()] || which(PROGRAMS[name].names);

/**
 * Programs for the tests: each the one that a variable such as `CHROMIUM` names, else one on the PATH, else Debian's.
 * @param {Program[]} names
 * @returns {string[]}
 */
export function programPaths(names) {
  const missing = names.filter((name) => !find(name));
  if (missing.length) aptInstall([...new Set(missing.flatMap((name) => PROGRAMS[name].debian))]);
  return names.map((name) => {
    const path = find(name);
    if (path) return path;
    const debian = PROGRAMS[name].debian.map(choosePackage);
    throw new Stop(
      `The tests need ${name}. Install it (on Debian, apt-get install ${debian.join(" ")}), or set ${name.toUpperCase()} to its path.`,
    );
  });
}

/** @type {(name: Program) => string} */
export const programPath = (name) => programPaths([name])[0];

/**
 * A Python that has these packages, in an environment of its own under `target/`.
 * @param {string} name of the environment
 * @param {string[]} packages
 * @returns {string}
 */
export function pythonWith(name, packages) {
  const windows = process.platform === "win32";
  const directory = join(target, `python-${name}`);
  const python = join(directory, windows ? "Scripts/python.exe" : "bin/python");
  const stamp = join(directory, "installed.txt");
  const list = packages.join("\n");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === list) return python;
  say(`Installing ${packages.join(", ")} into ${directory}: a minute or two.`);
  run(windows ? "python" : "python3", ["-m", "venv", directory]);
  run(python, ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", ...packages]);
  writeFileSync(stamp, list);
  return python;
}
