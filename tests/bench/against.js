/** Builds an earlier commit, for `--against`. */

import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ask, root, run, Stop, say, target } from "../../tools/shell.js";

/** The `dist/` of a commit, which is built under `target/` the first time. */
export function buildCommit(name) {
  const commit = ask("git", ["rev-parse", "--verify", "--short", "--end-of-options", `${name}^{commit}`]);
  if (!commit) throw new Stop(`“${name}” is not a commit of this repository.`);
  const directory = join(target, "against", commit);
  if (!existsSync(join(directory, "dist/obscost.js"))) {
    say(`Building ${commit} in ${directory}, to compare with: about three minutes, once.`);
    rmSync(directory, { recursive: true, force: true });
    run("git", ["clone", "--quiet", "--no-checkout", root, directory]);
    run("git", ["checkout", "--quiet", "--detach", commit], {}, directory);
    run(process.execPath, ["tools/build.js"], { CARGO_TARGET_DIR: "target" }, directory);
  }
  return join(directory, "dist");
}
