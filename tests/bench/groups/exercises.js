/** Problem sets. */

import { STARTERS } from "../../../www/editor/starters.js";
import { view } from "../../api/lesson-support.js";
import { inUnits, race, summarise } from "../measure.js";

export default async function* ({ peer, detailed }) {
  const rows = [];
  for (const { title, draft, settings } of STARTERS.filter(({ title }) => ["Machine", "Bridge"].includes(title))) {
    const make = () => view("own", "exercises", { ...settings, model: draft, variants: 30 });
    rows.push([`“${title}”`, inUnits(await race(peer.unit, make, 3), 10)]);
  }
  yield* summarise(
    "A problem set of 30 variants, with its key and its quiz, the slower of two starters",
    rows,
    detailed,
  );
}
