/** The figure `solver`, on the walk with 25 positions and waits of up to 30 steps. */

import { ready } from "../../browser/support.js";
import { timePress } from "../browser.js";
import { atMost, FRAME_MS } from "../measure.js";

const LINK = "#lesson=newton&embed&figures=solver&controls=iteration&half-width=12&max-wait=30&observation-cost=1.25";

export default async function* ({ browser, detailed }) {
  /** Steps forward and back, since policy iteration soon ends. */
  const timeSteps = (settings) =>
    browser.visit(`${LINK}&${settings}`, async (page) => {
      const element = await ready(page);
      const steps = [];
      for (let press = 0; press < 18; press++) {
        steps.push(await element.evaluate(timePress, press % 6 < 3 ? "^Step$" : "^Back$"));
      }
      return atMost(steps, "ms", FRAME_MS);
    });
  yield ["A step of the solver's table, with 25 states and waits of up to 30", await timeSteps("method=penalty")];
  if (!detailed) return;

  yield ["The same, for value iteration beside the chart of errors", await timeSteps("method=value&detail=errors")];
  yield ["The same, for policy iteration with its linear system", await timeSteps("method=policy&detail=system")];
}
