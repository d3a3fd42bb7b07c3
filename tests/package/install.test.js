import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root, target } from "../../tools/shell.js";

const repository = pathToFileURL(root).href.replace(/\/$/, "");
const fromGit = { skip: !existsSync(join(root, ".git")) && "this copy is not a git checkout" };

function project(t) {
  const directory = mkdtempSync(join(tmpdir(), "obscost-user-"));
  t.after(() => rmSync(directory, { recursive: true }));
  // What npm passes to its scripts would point the inner npm back at the checkout.
  const outside = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  );
  return {
    directory,
    write: (name, text) => writeFileSync(join(directory, name), text),
    run: (command, args, env = {}) =>
      execFileSync(command, args, { cwd: directory, env: { ...outside, ...env }, encoding: "utf8", stdio: "pipe" }),
  };
}

async function checkInstalled(t, { directory, write, run }) {
  const program = `import { load } from "obscost";
    const api = await load();
    const model = { kind: "walk", theta: 0.75, halfWidth: 50 };
    console.log(api.solve({ model, discount: 0.99, observationCost: 0.25, maxWait: 500 }).value[0][50].toFixed(9));`;
  write("use.js", program);
  assert.equal(run(process.execPath, ["use.js"], { PATH: "" }), "51.150535851\n");

  write(
    "typed.ts",
    `import { load, type Solution } from "obscost";
     const api = await load();
     const solution: Solution = api.solve({ model: { kind: "toy", p: 0.9 }, discount: 0.9, observationCost: 1, maxWait: 9 });
     export const values: Float64Array = solution.values;
     // @ts-expect-error: the walk has no p
     api.solveFinite({ model: { kind: "walk", p: 0.9 }, horizon: 9, observationCost: 1 });`,
  );
  run(process.execPath, [
    join(root, "node_modules/typescript/bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "typed.ts",
  ]);

  assert.match(run(process.execPath, ["-p", 'require.resolve("obscost/obscost-widget.js")']), /dist.obscost-widget/);

  const command = join(directory, "node_modules/.bin/obscost");
  write("toy.json", '{ "kind": "toy", "p": 0.9 }');
  assert.match(run(command, ["solve", "toy.json", "--observation-cost=0.5"]), /15\.1259/);

  const server = spawn(command, ["--port", "0"]);
  t.after(() => server.kill());
  const [address] = String(await once(server.stdout, "data")).match(/http:\/\/127\.0\.0\.1:\d+\//);
  assert.match(await (await fetch(address)).text(), /<obscost-demo lesson="walk"/);
  assert.equal((await fetch(`${address}obscost.js`)).headers.get("content-type"), "text/javascript; charset=utf-8");
  assert.equal((await fetch(`${address}obscost.css`)).headers.get("content-type"), "text/css; charset=utf-8");
  assert.equal((await fetch(`${address}package.json`)).status, 404);
}

test("the tarball gives the module, its types and the command, with no build", async (t) => {
  const user = project(t);
  user.write("package.json", '{ "type": "module" }');
  const tarball = user.run("npm", ["pack", root]).trim().split("\n").at(-1);
  user.run("npm", ["install", "--offline", "--no-audit", `./${tarball}`], {
    CARGO_HOME: "/nonexistent",
    RUSTUP_HOME: "/nonexistent",
  });
  await checkInstalled(t, user);
});

test("an install from git builds the same", fromGit, async (t) => {
  const user = project(t);
  user.write("package.json", '{ "type": "module" }');
  // The checkout's wasm is reused if the commit's Rust is the same to the byte. If not, it is built apart, since
  // Cargo would take a build of the commit for one of the edits made since.
  const lent = join(target, "consumers");
  cpSync(join(target, "bound"), join(lent, "bound"), { recursive: true });
  user.run("npm", ["install", "--no-audit", "--allow-git=root", `git+${repository}`], { CARGO_TARGET_DIR: lent });
  await checkInstalled(t, user);
});

test("another crate depends on the library by git, and solves the walk natively", fromGit, (t) => {
  const { directory, write, run } = project(t);
  mkdirSync(join(directory, "src"));
  // With the workspace's profile, the libraries that its tests compiled serve here too.
  const profile = "[profile.dev]\nopt-level = 1\ndebug = false\n[profile.dev.package.obscost]\nopt-level = 0\n";
  write(
    "Cargo.toml",
    `[package]\nname = "user"\nedition = "2024"\n[dependencies]\nobscost = { git = "${repository}" }\n${profile}`,
  );
  copyFileSync(join(root, "Cargo.lock"), join(directory, "Cargo.lock"));
  write(
    "src/main.rs",
    `fn main() -> Result<(), obscost::Error> {
        let solution = obscost::Problem::new(obscost::Model::walk(0.75, 50)?, 0.99, 0.25, 500).solve()?;
        Ok(println!("{:.9}", solution.value[0][50]))
    }`,
  );
  assert.equal(
    run("cargo", ["run", "--quiet"], { CARGO_TARGET_DIR: target, CARGO_NET_GIT_FETCH_WITH_CLI: "true" }),
    "51.150535851\n",
  );
});
