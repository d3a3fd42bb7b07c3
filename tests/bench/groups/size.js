/** What a visitor downloads. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { atMost } from "../measure.js";

export default async function* ({ dist }) {
  const bytes = gzipSync(readFileSync(join(dist, "obscost.js"))).length;
  yield ["The script with the solver inside it, gzipped", atMost([bytes / 1000], "KB", 1000)];
}
