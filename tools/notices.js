/** Writes the licence notices of all that is built into `dist/`, from the licence files that the packages ship. */

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { WASM } from "./setup.js";
import { ask, root, Stop } from "./shell.js";

/** @typedef {{ name: string, licence: string, authors: string[], texts: string[] }} Work */

const LICENCE_FILE = /^(licen[sc]e|copying|notice)/i;
/** A line that names a holder, unlike the licence's own sentences about copyright, and its blank form. */
const HOLDER = /^[ \t]*Copyright (?:\([cC]\)|©|\d{4})(?!.*yyyy).*$/gm;
const MIT_TERMS = /Permission is hereby granted, free of charge/;

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8").replaceAll("\r", "");

/** @type {(directory: string) => string[]} */
const readLicences = (directory) =>
  readdirSync(directory, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && LICENCE_FILE.test(entry.name))
    .map(({ name }) => read(join(directory, name)));

/**
 * The crates that are linked into one of ours. Cargo is asked only when the lock file has changed.
 * @param {string} [crate]
 * @param {string} [platform] a target of Rust's
 * @returns {Work[]}
 */
export function crates(crate = "obscost-web", platform = WASM) {
  const lock = createHash("sha1")
    .update(read(join(root, "Cargo.lock")))
    .digest("hex");
  const cache = join(root, `build/crates-${platform}.json`);
  const known = existsSync(cache) && JSON.parse(read(cache));
  if (known.lock === lock) return known.works;

  const edges = ["--edges=normal,no-proc-macro", "--prefix=none", "--color=never"];
  const tree = ask("cargo", ["tree", "--locked", `--package=${crate}`, `--target=${platform}`, ...edges]);
  const metadata = ask("cargo", ["metadata", "--locked", "--format-version=1", `--filter-platform=${platform}`]);
  if (!tree || !metadata) throw new Stop("Cargo could not list the crates. Run `cargo tree --locked` to see why.");
  const linked = new Set(tree.match(/^\S+ \S+/gm));
  /** @type {{ name: string, version: string, source?: string, license?: string, authors: string[], manifest_path: string }[]} */
  const packages = JSON.parse(metadata).packages;
  const works = packages
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, license, authors, manifest_path }) => {
      return { name, licence: license ?? "", authors, texts: readLicences(dirname(manifest_path)) };
    });
  mkdirSync(dirname(cache), { recursive: true });
  writeFileSync(cache, JSON.stringify({ lock, works }));
  return works;
}

/**
 * The npm packages that these files belong to.
 * @param {string[]} inputs paths, as esbuild lists them
 * @returns {Work[]}
 */
export function npmPackages(inputs) {
  const directories = inputs.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  return [...new Set(directories)].map((directory) => {
    const { name, license, author } = JSON.parse(read(join(root, directory, "package.json")));
    const authors = author ? [author.name ?? author] : [];
    return { name, licence: license, authors, texts: readLicences(join(root, directory)) };
  });
}

/**
 * The licences under which we pass a work on: MIT alone where it is one of a choice, and otherwise all that it ships.
 * @param {Work} work
 * @param {string} mit the terms of the MIT licence, for a work that names it but ships no copy
 * @returns {string[]}
 */
function chooseTerms({ name, licence, texts }, mit) {
  if (/\bMIT\b/.test(licence) && !/\bAND\b/.test(licence)) return [texts.find((text) => MIT_TERMS.test(text)) ?? mit];
  if (!texts.length) throw new Stop(`${name} ships no copy of its licence, “${licence}”, so dist/ cannot carry one.`);
  return texts;
}

/**
 * Our licence, and those of these works. Each text stands once, under all who hold a copyright by it.
 * @param {Work[]} works
 * @returns {string} fit to go inside a comment of JavaScript or CSS, in a page
 */
export function notices(works) {
  const own = read(join(root, "LICENSE"));
  const mit = own.slice(own.search(MIT_TERMS));
  /** @type {Map<string, { terms: string, holders: string[] }>} */
  const groups = new Map();
  for (const work of [{ name: "obscost", licence: "MIT", authors: [], texts: [own] }, ...works]) {
    for (const text of chooseTerms(work, mit)) {
      const terms = text
        .replace(/^.*?(?=Permission is hereby)/s, (head) => head.replace(HOLDER, ""))
        .replace(/^\s*(The )?MIT License( \(MIT\))?\s*$/im, "")
        // What follows is Apache's advice on applying its licence.
        .replace(/(?<=END OF TERMS AND CONDITIONS)\s*APPENDIX.*?under the License\.\s*$/s, "")
        .replace(/^[ \t]+/gm, "")
        .replace(/\n{3,}/g, "\n\n")
        .trim();
      const key = terms.toLowerCase().replace(/https?|\W/g, "");
      const group = groups.get(key) ?? { terms, holders: [] };
      groups.set(key, group);
      const authors = work.authors.map((author) => author.replace(/\s*<.*/, "")).join(", ") || "its authors";
      const holders = text.match(HOLDER)?.map((line) => line.trim()) ?? [`Copyright ${authors}`];
      group.holders.push(`${work.name}: ${holders.join("; ")}`);
    }
  }
  const sections = [...groups.values()].map(({ terms, holders }) => `${[...new Set(holders)].join("\n")}\n\n${terms}`);
  return `obscost, and the works built into it, are licensed as follows.\n\n${sections.join("\n\n-----\n\n")}`
    .replaceAll("*/", "* /")
    .replace(/<(?=\/|!--|script)/gi, "< ");
}

/** @satisfies {Record<string, Work>} These are built in too, but neither Cargo nor npm lists them. */
export const UNLISTED = {
  standardLibrary: {
    name: "Rust's standard library, with dlmalloc, hashbrown and compiler-builtins",
    licence: "MIT OR Apache-2.0",
    authors: ["The Rust Project Contributors", "Alex Crichton", "Amanieu d'Antras"],
    texts: [],
  },
  font: { name: "STIX Two Math", licence: "OFL-1.1", authors: [], texts: readLicences(join(root, "www/site/font")) },
};

/** @type {Work[]} The speaker's view of reveal.js has these built in. */
export const IN_REVEAL = [{ name: "marked", licence: "MIT", authors: ["MarkedJS", "Christopher Jeffrey"], texts: [] }];
