import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { notices } from "../../tools/notices.js";
import { ask, filesUnder, root } from "../../tools/shell.js";
import { RUST } from "../../tools/wasm.js";

const built = (name) => readFileSync(join(root, "dist", name), "utf8");

test("the script, with its notices, is at most 1 MB gzipped, which only an accident would exceed", () => {
  const size = gzipSync(built("obscost.js")).length;
  assert.ok(size <= 1_000_000, `${size} bytes`);
});

test("each file that travels alone carries the notices, and so does the text that Embed saves", () => {
  // Made a function and never called, to get its text as Embed does.
  const program = String(new Function(`return ${built("obscost.js").replace(/\("[\w+/=]+"\);\n$/, "")}`)());
  for (const text of [
    built("obscost.html"),
    built("obscost-widget.js"),
    built("index.js"),
    built("../build/solve.js"),
    program,
  ]) {
    for (const line of [
      /^obscost: Copyright \(c\) \d+ The obscost authors$/m,
      /^Rust's standard library.*The Rust Project/m,
      /^plotters-canvas: Copyright \(c\) 2019 Hao Hou/m,
      /^serde-wasm-bindgen: Copyright \(c\) 2019 Cloudflare/m,
      /^temml: Copyright \(c\) 2020 Ron Kok/m,
      /^Permission is hereby granted, free of charge/m,
    ]) {
      assert.ok(line.test(text), String(line));
    }
  }
});

test("notices keep every licence that binds, stand once, and cannot end their comment", () => {
  const work = (name, licence, ...texts) => ({ name, licence, authors: [`The ${name} team`], texts });
  const text = notices([
    work("choice", "MIT OR Other", "Other terms"),
    work("both", "A AND B", "Terms A */ </script>", "Terms B"),
    work("same", "B", "Terms  B"),
  ]);
  assert.match(text, /^choice: Copyright The choice team\n\nPermission is hereby granted/m);
  assert.match(text, /^both: .*\n\nTerms A/m);
  assert.match(text, /^both: .*\nsame: .*\n\nTerms B$/m);
  assert.doesNotMatch(text, /Other terms|\*\/|<\/script/);
  assert.throws(() => notices([work("bare", "Apache-2.0")]), /bare ships no copy of its licence/);
});

const fromGit = { skip: !existsSync(join(root, ".git")) && "this copy is not a git checkout" };

test("a checkout on Windows has the bytes of any other", fromGit, (t) => {
  const directory = mkdtempSync(join(tmpdir(), "obscost-crlf-"));
  t.after(() => rmSync(directory, { recursive: true }));
  const git = (...args) => execFileSync("git", args, { cwd: directory, encoding: "utf8" });
  git("clone", "--quiet", "--config=core.autocrlf=true", root, ".");
  const files = git("ls-files", "--eol").trim().split("\n");
  assert.ok(files.length > 100);
  assert.deepEqual(
    files.filter((line) => !/^i\/(\S+) +w\/\1 /.test(line)),
    [],
  );
});

test("the build and `npm run dev` watch the manifest and the source of every crate in the wasm", () => {
  const { packages } = JSON.parse(ask("cargo", ["metadata", "--no-deps", "--format-version=1"]));
  const watched = filesUnder(RUST).map((path) => join(root, path));
  const inWasm = packages.filter(({ name }) => name !== "obscost-python");
  const sources = inWasm.flatMap(({ manifest_path, targets }) => [
    manifest_path,
    ...targets.filter(({ kind }) => !["test", "example", "bench"].includes(kind[0])).map(({ src_path }) => src_path),
  ]);
  assert.ok(packages.some(({ name }) => name === "obscost-derive"));
  assert.deepEqual(
    sources.filter((path) => !watched.includes(path)),
    [],
  );
});
