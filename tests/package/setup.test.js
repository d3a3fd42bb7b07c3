/** What the set-up decides on other people's machines, each played by mock programs on a PATH of their own. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../tools/shell.js";

const posix = { skip: process.platform === "win32" && "the mocks are shell scripts" };

const rustc = (version) => `case $1 in --version) echo "rustc ${version} (mock)";; *) echo "$HERE/wasm-target";; esac`;
const RUSTUP = { adds: ': > "$HERE/wasm-target"', refuses: "exit 1" };
const aptGet = (plan) =>
  `case "$*" in *--simulate*) printf '${plan.join("\\n")}\\n';; *--yes*) : > "$HERE/bin/chromium";; esac`;

/** A machine with these programs alone. Its `call` runs one function of `tools/` there, and tells what was run. */
function machine(t, programs, uid = 0) {
  const here = realpathSync(mkdtempSync(join(tmpdir(), "obscost-machine-")));
  t.after(() => rmSync(here, { recursive: true }));
  mkdirSync(join(here, "bin"));
  for (const [name, body] of Object.entries(programs)) {
    writeFileSync(join(here, "bin", name), `#!/bin/sh\necho "${name} $*" >> "$HERE/log"\n${body}\n`, { mode: 0o755 });
  }
  const call = (file, expression) => {
    writeFileSync(join(here, "log"), "");
    const [tool, shell] = [file, "shell.js"].map((name) => JSON.stringify(pathToFileURL(join(root, "tools", name))));
    const program = `process.getuid = () => ${uid}; (await import(${shell})).stopPlainly();
      console.log(JSON.stringify((await import(${tool})).${expression} ?? null))`;
    const env = { PATH: join(here, "bin"), HERE: here, CARGO_TARGET_DIR: join(here, "target") };
    const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
      env,
      encoding: "utf8",
    });
    const ran = readFileSync(join(here, "log"), "utf8").split("\n");
    return {
      result: stdout ? JSON.parse(stdout) : undefined,
      said: stderr,
      ran: ran.filter((line) => /^(?!rustc)./.test(line)),
    };
  };
  return { here, call, toolchain: () => call("setup.js", "installWasmTarget()") };
}

const installs = (ran) => ran.filter((line) => / --yes /.test(line));

test("rustup adds the target, and only while it is missing", posix, (t) => {
  const { toolchain } = machine(t, { rustc: rustc("1.100.0"), rustup: RUSTUP.adds });
  const first = toolchain();
  assert.deepEqual([first.result, first.ran], [null, ["rustup target add wasm32-unknown-unknown"]]);
  assert.deepEqual(toolchain(), { result: null, said: "", ran: [] });
});

for (const [what, programs, advice] of [
  ["no Rust", {}, /has no Rust.*https:\/\/rustup\.rs/s],
  ["an old Rust", { rustc: rustc("1.9.0"), rustup: RUSTUP.adds }, /has Rust 1\.9\.0\..*rustup update stable/s],
  ["no rustup", { rustc: rustc("1.95.0") }, /without that target.*rustup\.rs/s],
  ["a rustup that refuses", { rustc: rustc("1.95.0"), rustup: RUSTUP.refuses }, /without that target/],
]) {
  test(`with ${what}, the build says what to install`, posix, (t) => {
    const { toolchain } = machine(t, programs);
    const { result, said } = toolchain();
    assert.equal(result, undefined);
    assert.match(said, advice);
    assert.match(said, /^ {2}rustup target add wasm32-unknown-unknown$/m);
    assert.doesNotMatch(said, /ENOENT|\n +at /);
  });
}

test("a browser is installed only by root, and only if that changes nothing that is there", posix, (t) => {
  const attempt = (plan, uid) =>
    machine(t, { "apt-get": aptGet(plan) }, uid).call("setup.js", 'programPath("chromium")');
  const fresh = "Inst chromium (156 Debian [amd64])";
  const { result, ran } = attempt([fresh], 0);
  assert.match(result, /bin\/chromium$/);
  assert.match(
    installs(ran).join("\n"),
    /^apt-get .*--no-remove --no-upgrade chromium-headless-shell fonts-liberation$/,
  );
  for (const [plan, uid, reason] of [
    [["Inst libnss3 [1] (2 Debian [amd64])", fresh], 0, /would replace libnss3/],
    [[fresh], 1000, /set CHROMIUM to its path/],
  ]) {
    const { said, ran } = attempt(plan, uid);
    assert.match(said, reason);
    assert.deepEqual(installs(ran), []);
  }
});

test("WebKit's driver is installed under whichever name the system has for it", posix, (t) => {
  for (const [cache, name] of [
    ["exit 100", "webkit2gtk-driver"],
    ['echo "Package: $2"', "webkitgtk-webdriver"],
  ]) {
    const { call } = machine(t, { "apt-get": aptGet([`Inst ${name} (2 Debian [amd64])`]), "apt-cache": cache });
    assert.match(installs(call("setup.js", 'programPath("webkit")').ran)[0], new RegExp(`upgrade ${name} fonts`));
  }
});

test("the steps `rust` and `lint` build no wasm, and a mistyped file is refused before any work", posix, (t) => {
  const { here } = machine(t, { cargo: "" });
  const env = { PATH: join(here, "bin"), HERE: here };
  const runTests = (...args) => spawnSync(process.execPath, [join(root, "tools/test.js"), ...args], { env });
  assert.match(String(runTests("rust", "tests/api/none.test.js").stderr), /none.test.js” is neither a test file/);
  // With no rustc on this PATH, a build would say what to install.
  assert.doesNotMatch(String(runTests("rust", "lint").stderr), /Building obscost needs/);
  assert.match(readFileSync(join(here, "log"), "utf8"), /^cargo fmt/);
  assert.match(String(runTests("tests/api/plans.test.js").stderr), /Building obscost needs/);
});

test("a program is found with .exe, a directory is not, and a missing one is named", posix, (t) => {
  const { here, call } = machine(t, { "firefox.exe": "" });
  mkdirSync(join(here, "bin/firefox-esr"));
  assert.equal(call("setup.js", 'programPath("firefox")').result, join(here, "bin/firefox.exe"));
  assert.equal(call("shell.js", 'run("cargo", [])').said.trim(), "This needs cargo, which is not installed.");
});
