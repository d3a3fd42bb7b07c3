/** `npm run build`: installs what is missing and writes `dist/`. With `--profiling`, the wasm keeps its names. */

import { installPackages } from "./setup.js";
import { say, stopPlainly } from "./shell.js";
import { buildWasm } from "./wasm.js";

stopPlainly();
installPackages();
buildWasm({ profiling: process.argv.includes("--profiling") });
say("[4/4] Bundling the page into dist/: a second or two.");
// Imported late, as it needs the packages installed above.
const { bundle } = await import("./bundle.js");
await bundle();
