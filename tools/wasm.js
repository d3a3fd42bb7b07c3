/** Builds the Rust crates into `build/`: the optimised wasm, its glue, and the wasm as a module of text. */

import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { installWasmTarget, WASM } from "./setup.js";
import { ask, filesUnder, root, run, say, target } from "./shell.js";

/** All that the wasm is compiled from. */
export const RUST = [
  ...["Cargo.toml", "Cargo.lock"],
  ...["crate/derive", "crate/obscost", "crate/solvers", "crate/web", "tools/bindgen"].flatMap((at) => [
    `${at}/Cargo.toml`,
    `${at}/src`,
  ]),
];

const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
/** For `wasm-opt`. Its higher levels take three times as long, and gain neither speed nor size once compressed. */
const PASSES = ["-O1", "--reorder-functions-by-name"];

/** Changes with the sources and the tools, but not with the checkout's place, so an install from git can reuse a build. */
function hashSources() {
  const hash = createHash("sha256").update(ask("rustc", ["--version"]) ?? "");
  for (const path of filesUnder([...RUST, "tools/wasm.js", "node_modules/binaryen/package.json"])) {
    hash.update(path).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex");
}

/**
 * @param {string} output a directory
 * @param {boolean} profiling
 */
function compile(output, profiling) {
  // Its own directory, so that the tests can compile beside it.
  const directory = join(target, "web");
  const compiled = join(directory, WASM, "wasm/obscost_web.wasm");
  const common = ["--locked", `--target-dir=${directory}`];
  say(`[2/4] Compiling the solver to wasm: ${existsSync(compiled) ? "about a minute" : "2 minutes this first time"}.`);
  // Panic messages name source files; keep the builder's home directory out of them.
  const home = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
  const flags = ["-Ctarget-feature=+simd128", `--remap-path-prefix=${home}=cargo`];
  run("cargo", ["build", ...common, "--profile=wasm", "--package=obscost-web", `--target=${WASM}`], {
    CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
  });

  say("[3/4] Binding the wasm to JavaScript, and optimising it: half a minute, and as much again the first time.");
  run("cargo", ["run", ...common, "--quiet", "--package=obscost-bindgen", "--", compiled, output]);
  const wasm = join(output, "obscost_bg.wasm");
  const options = [...PASSES, profiling ? "-g" : "--strip-debug", ...FEATURES.map((feature) => `--enable-${feature}`)];
  run(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...options, wasm, "-o", wasm]);
  return gzipSync(readFileSync(wasm), { level: 9 }).toString("base64");
}

/** @param {{ profiling?: boolean }} [options] `profiling` keeps the functions' names */
export function buildWasm({ profiling = false } = {}) {
  installWasmTarget();
  const stamp = `// ${hashSources()}${profiling ? " with names" : ""}\n`;
  /** @param {string} directory */
  const isCurrent = (directory) =>
    existsSync(join(directory, "packed.js")) && readFileSync(join(directory, "packed.js"), "utf8").startsWith(stamp);
  const kept = join(target, "bound");
  if (!isCurrent(kept)) {
    rmSync(kept, { recursive: true, force: true });
    const text = compile(kept, profiling);
    writeFileSync(join(kept, "packed.js"), `${stamp}/** @type {string} */\nexport default "${text}";\n`);
  }
  if (!isCurrent(join(root, "build"))) cpSync(kept, join(root, "build"), { recursive: true });
}
