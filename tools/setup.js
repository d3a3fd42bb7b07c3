/** Installs what the build needs and the machine lacks. It imports no package, as none may be there yet. */

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ask, installDebian, root, run, which } from "./shell.js";

export const TARGET = "wasm32-unknown-unknown";

/** Installs the npm packages, unless each is already there at the locked version. */
export function installPackages() {
  /** @type {(path: string) => any} */
  const json = (path) => (existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : {});
  const locked = json("package-lock.json").packages ?? {};
  const current = Object.keys(json("package.json").devDependencies).every((name) => {
    const installed = json(`node_modules/${name}/package.json`).version;
    return installed && installed === (locked[`node_modules/${name}`]?.version ?? installed);
  });
  // Scripts are off because our own `prepare` would start this build again.
  if (!current) run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--dry-run=false"]);
}

/** @typedef {{ cargo: string, args: string[], env: Record<string, string> }} Toolchain */

/**
 * Debian's Rust, which builds the standard library for wasm from source.
 * @returns {Toolchain | undefined}
 */
function debianRust() {
  const sysroot = ask("/usr/bin/rustc", ["--print", "sysroot"]);
  if (!sysroot || !existsSync("/usr/bin/cargo") || !existsSync(join(sysroot, "lib/rustlib/src/rust/library"))) return;
  // It ships no linker for wasm.
  const bundled = join(ask("rustc", ["--print", "target-libdir"]) ?? "", "../bin/rust-lld");
  const linker = existsSync(bundled) ? bundled : which(["wasm-ld"]);
  if (!linker) return;
  return {
    cargo: "/usr/bin/cargo",
    args: ["-Zbuild-std=std,panic_abort"],
    env: { RUSTC: "/usr/bin/rustc", RUSTC_BOOTSTRAP: "1", CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker },
  };
}

/**
 * A Rust that can build for wasm: the active one, else Debian's, else the active one with the target added.
 * @returns {Toolchain}
 */
export function wasmToolchain() {
  const active = { cargo: "cargo", args: [], env: {} };
  const libraries = ask("rustc", ["--print", "target-libdir", "--target", TARGET]);
  if (!libraries) throw new Error("Building obscost needs Rust 1.90 or later: see https://rustup.rs");
  if (existsSync(libraries)) return active;
  const debian = debianRust() ?? (installDebian(["rustc-web", "cargo-web", "rust-web-src"]) && debianRust());
  if (debian) return debian;
  run("rustup", ["target", "add", TARGET]);
  return active;
}

const BROWSERS = {
  chromium: { names: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"], debian: "chromium" },
  firefox: { names: ["firefox-esr", "firefox"], debian: "firefox-esr" },
};

/**
 * A browser for the tests: the one that `CHROMIUM` or `FIREFOX` names, else one on the PATH, else Debian's.
 * @param {keyof typeof BROWSERS} name
 * @returns {string}
 */
export function browserPath(name) {
  const { names, debian } = BROWSERS[name];
  const setting = name.toUpperCase();
  const path = process.env[setting] ?? which(names) ?? (installDebian([debian, "fonts-liberation"]) && which(names));
  if (!path) throw new Error(`The tests need ${name}. Install it, or set ${setting} to its path.`);
  return path;
}
