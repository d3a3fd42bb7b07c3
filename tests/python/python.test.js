/** Checks the Python source, and then tests the package as it is installed from a wheel and from git. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildWheel, findPython, installPackage, PROFILES } from "../../tools/python.js";
import { root, target } from "../../tools/shell.js";
import { panel, ready, result, useBrowser } from "../browser/support.js";

const shared = useBrowser();
const outside = mkdtempSync(join(tmpdir(), "obscost-python-"));
after(() => rmSync(outside, { recursive: true }));

function runPython(args, env = {}, cwd = root) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(findPython(), args, options);
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

test("ruff accepts all the Python, and mypy the source", () => {
  runPython(["-m", "ruff", "format", "--check", "--no-cache"]);
  runPython(["-m", "ruff", "check", "--no-cache"]);
  runPython(["-m", "mypy"]);
});

/** With neither Node nor Rust on the PATH, solves a model and shows it, and finds the same value in both. */
async function assertSolvesAndShows(t, installed, makeModel) {
  const program = `import json, obscost
model = obscost.${makeModel}
terms = dict(discount=0.9, observation_cost=0.05, max_wait=50)
figure = obscost.show(model, figures=["summary", "game"], between_looks="hold", **terms)
print(json.dumps([obscost.solve(model, **terms).value[0, 0], figure._esm, figure.settings]))`;
  const env = { ...installed, PATH: dirname(findPython()) };
  const [value, esm, settings] = JSON.parse(runPython(["-c", program], env, outside));
  const page = await shared.open(t, shared.server.host("<main></main>"));
  await page.evaluate(
    async ([esm, settings]) => {
      const widget = await import(URL.createObjectURL(new Blob([esm], { type: "text/javascript" })));
      widget.default.render({ model: { get: () => settings, on() {} }, el: document.querySelector("main") });
    },
    [esm, settings],
  );
  await ready(page);
  assert.match(await result(page), new RegExp(value.toFixed(5).slice(0, 4)));
  await panel(page, "game").locator("svg").first().waitFor();
}

test("the wheel", async (t) => {
  const wheel = buildWheel("test");
  assert.match(wheel, /-cp311-abi3-/);
  const installed = installPackage(wheel, join(outside, "wheel"));
  assert.match(readFileSync(join(installed.PYTHONPATH, "obscost/NOTICES.txt"), "utf8"), /^pyo3: Copyright/m);
  await t.test("passes the tests in Python", () => {
    runPython(["-m", "pytest", "--quiet", "-p", "no:cacheprovider", "tests/python"], installed);
  });
  for (const model of [
    'matrices([[["rest", "wear"], [0, 1]], [[1, 0], [1, 0]]], [[3, 1], [0, -1]], parameters={"wear": 0.1})',
    'grid(["S..", ".H.", "..G"], slip=0.2, goal_reward=10)',
    "toy(0.9)",
  ]) {
    await t.test(`solves and shows ${model.split("(")[0]}`, (t) => assertSolvesAndShows(t, installed, model));
  }
});

const fromGit = { skip: !existsSync(join(root, ".git")) && "this copy is not a git checkout" };

test("an install from git builds the widget too", fromGit, async (t) => {
  // The checkout's wasm is reused if the commit's Rust is the same to the byte, and so are the libraries that its
  // tests compiled. Our own crates get other settings, or Cargo would take a build of the commit for one of later edits.
  const lent = join(target, "consumers-python");
  cpSync(join(target, "bound"), join(lent, "bound"), { recursive: true });
  const apart = ["", "-derive", "-python", "-solvers"].flatMap((name) =>
    ["opt-level=0", "incremental=false"].map((setting) => `--config=profile.dev.package.obscost${name}.${setting}`),
  );
  const installed = installPackage(`git+${pathToFileURL(root)}`, join(outside, "git"), {
    CARGO_TARGET_DIR: lent,
    MATURIN_PEP517_ARGS: [...PROFILES.test, `--target-dir=${JSON.stringify(target)}`, ...apart].join(" "),
  });
  await assertSolvesAndShows(t, installed, "toy(0.9)");
});
