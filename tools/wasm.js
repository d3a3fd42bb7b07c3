/** Builds the Rust crate into `build/`: the optimised wasm, its glue, and the wasm as a module of text. */

import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { crates } from "./notices.js";
import { root, run, say, target } from "./shell.js";
import { WASM, wasmToolchain } from "./toolchain.js";

const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

/** @param {{ profiling?: boolean }} [options] `profiling` keeps the functions' names */
export async function buildWasm({ profiling = false } = {}) {
  const { cargo, env, forWasm } = wasmToolchain();
  // Its own directory, as this compiler may not be the one that the tests use.
  const directory = join(target, "web");
  const compiled = join(directory, WASM, "wasm/obscost_web.wasm");
  const time = existsSync(compiled) ? "under a minute, if any Rust has changed" : "2 to 5 minutes this first time";
  say(`[2/4] Compiling the solver to wasm: ${time}.`);
  // Panic messages name source files; keep the builder's home directory out of them.
  const home = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
  const flags = ["-Ctarget-feature=+simd128", `--remap-path-prefix=${home}=cargo`];
  if (env.RUSTC) flags.push(`--remap-path-prefix=${join(env.RUSTC, "../..")}=/usr`);
  run(
    cargo,
    [
      "build",
      "--locked",
      "--profile=wasm",
      "--package=obscost-web",
      `--target=${WASM}`,
      `--target-dir=${directory}`,
      ...forWasm,
    ],
    { ...env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
  );
  crates({ cargo, env });

  const [wasm, packed] = [join(root, "build/obscost_bg.wasm"), join(root, "build/packed.js")];
  const stamp = `// ${statSync(compiled).mtimeMs}${profiling ? " with names" : ""}\n`;
  if (existsSync(packed) && readFileSync(packed, "utf8").startsWith(stamp)) return;

  mkdirSync(join(root, "build"), { recursive: true });
  say("[3/4] Binding the wasm to JavaScript, and optimising it: half a minute, and a minute more the first time.");
  /** @param {string[]} rest */
  const tool = (rest) => run(cargo, ["run", "--locked", "--quiet", `--target-dir=${directory}`, ...rest], env);
  tool(["--package=obscost-bindgen", "--", compiled, "build"]);
  const options = ["-O3", profiling ? "-g" : "--strip-debug", ...FEATURES.map((feature) => `--enable-${feature}`)];
  run(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...options, wasm, "-o", wasm]);
  const text = gzipSync(readFileSync(wasm), { level: 9 }).toString("base64");
  writeFileSync(packed, `${stamp}/** @type {string} */\nexport default "${text}";\n`);
}
