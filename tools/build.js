/** `npm run build`: installs what is missing and writes `dist/`. With `--profiling`, the wasm keeps its names. */

import { installPackages } from "./setup.js";
import { buildWasm } from "./wasm.js";

installPackages();
buildWasm({ profiling: process.argv.includes("--profiling") });
// Imported late, as it needs the packages installed above.
const { bundle } = await import("./bundle.js");
await bundle();
