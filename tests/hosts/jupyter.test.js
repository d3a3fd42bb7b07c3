import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { useBrowser } from "../browser/support.js";
import { assertWorks, folder, installObscost, python, recipes } from "./support.js";

const shared = useBrowser();

/** A notebook with one recipe, and what keeps Jupyter's own files in its folder. */
function notebook(t, index) {
  const source = recipes("Jupyter")[index].replace("https://example.org/obscost/", shared.server.site);
  const cells = [{ id: "recipe", cell_type: "code", metadata: {}, execution_count: null, outputs: [], source }];
  const metadata = { kernelspec: { name: "python3", display_name: "Python 3", language: "python" } };
  const text = JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata, cells });
  const { directory, address } = folder(t, "obscost.js", { "notes.ipynb": text });
  const homes = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"].map((name) => [
    name,
    join(directory, `.${name}`),
  ]);
  const env = {
    ...process.env,
    ...Object.fromEntries(homes),
    ...(source.includes("import obscost") && installObscost()),
  };
  return { address, options: { cwd: directory, env } };
}

/** Starts JupyterLab on loopback, with none of its calls to other sites. */
async function lab({ cwd, env }) {
  const token = randomUUID();
  const args = [
    "-m",
    "jupyterlab",
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--port=0",
    "--LabApp.news_url=None",
  ];
  const quiet = [
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  ];
  const server = spawn(python(), [...args, ...quiet], { cwd, env: { ...env, JUPYTER_TOKEN: token } });
  const origin = await new Promise((resolve, reject) => {
    let log = "";
    server.on("exit", () => reject(new Error(log)));
    server.stderr.on("data", (text) => {
      log += text;
      const found = log.match(/http:\/\/127\.0\.0\.1:[1-9]\d*(?=\/)/);
      if (found) resolve(found[0]);
    });
  });
  return {
    address: `${origin}/lab/tree/notes.ipynb?token=${token}`,
    stop: () => server.kill() && once(server, "exit"),
  };
}

for (const [index, name, scopeOf] of [
  [0, "the Python package", (page) => page],
  [1, "the script in the notebook", (page) => page],
  [2, "a hosted copy", (page) => page.frameLocator(".jp-OutputArea iframe")],
]) {
  test(`JupyterLab, with ${name}`, async (t) => {
    const server = await lab(notebook(t, index).options);
    try {
      // What JupyterLab logs of itself as it starts and stops is not ours to judge.
      const page = await shared.open(t, server.address, { tolerate: /^(?!.*obscost)/is });
      await page.getByText("Python 3 (ipykernel) | Idle").waitFor();
      await page.locator(".jp-Cell .cm-content").press("ControlOrMeta+Enter");
      await assertWorks(scopeOf(page));
      // The notebook takes digits and arrows as commands, if they reach it.
      assert.deepEqual([await page.locator(".jp-Cell").count(), await page.locator(".jp-CodeCell").count()], [1, 1]);
    } finally {
      await server.stop();
    }
  });

  // A widget needs a running notebook.
  if (index === 0) continue;
  test(`Jupyter's HTML export, with ${name}`, async (t) => {
    const { address, options } = notebook(t, index);
    await promisify(execFile)(python(), ["-m", "nbconvert", "--execute", "--to=html", "notes.ipynb"], options);
    rmSync(join(options.cwd, "obscost.js"));
    // The export asks other sites for libraries of its own. They are refused, as for a reader who is offline.
    const prepare = (page) => page.route(/^https:/, (route) => route.abort());
    const tolerate = /cdnjs|mermaid|ERR_FAILED/;
    await assertWorks(scopeOf(await shared.open(t, address("notes.html"), { prepare, tolerate })));
  });
}
