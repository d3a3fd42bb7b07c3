#!/usr/bin/env node
/** The `obscost` command. */

import { parseArgs } from "node:util";
import { serveSite } from "./server.js";

const USAGE = `Usage:
  obscost [--port NUMBER]    Serves the page, on this computer only. The port may also be given as PORT.
  obscost solve FILES…       Prints the best advice for your own model. See obscost solve --help.
  obscost exercises FILES…   Makes homework from a small model. See obscost exercises --help.`;

const command = process.argv[2];
if (command === "solve" || command === "exercises") {
  /** @type {typeof import("./solve/index.js")} as the build bundles it, with the wasm and the page's own code */
  const { run } = await import(new URL("../build/solve.js", import.meta.url).href);
  // A reader such as `head` may stop before we do.
  process.stdout.on("error", (error) => {
    if (error.code !== "EPIPE") throw error;
  });
  const { output, notes, status } = await run(command, process.argv.slice(3));
  for (const note of notes) console.error(note);
  process.stdout.write(output);
  process.exitCode = status;
} else {
  try {
    const { values } = parseArgs({
      options: { port: { type: "string", short: "p" }, help: { type: "boolean", short: "h" } },
    });
    if (values.help) console.log(USAGE);
    else serveSite(values.port ?? (process.env.PORT || undefined));
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}\n${USAGE}`);
    process.exitCode = 1;
  }
}
