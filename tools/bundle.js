/** Bundles `www/` and the built wasm into `dist/`. */

import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./shell.js";

export async function bundle() {
  await build({
    absWorkingDir: root,
    entryPoints: ["www/api.js"],
    bundle: true,
    format: "esm",
    outfile: "dist/index.js",
  });
  copyFileSync(join(root, "www/api-types.d.ts"), join(root, "dist/index.d.ts"));
}
