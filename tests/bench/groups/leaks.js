/** Whether the page's memory grows with use. It needs the whole of Chromium, as the headless shell cannot measure memory. */

import { ready } from "../../browser/support.js";
import { drag, makeBrowser } from "../browser.js";
import { atMost } from "../measure.js";

/** Only an isolated page can measure its worker's memory too. */
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

export default async function* ({ dist }) {
  const browser = makeBrowser(dist, ["--enable-blink-features=ForceEagerMeasureMemory"], "chrome");
  const html = '<script src="/site/obscost.js"></script><obscost-demo lesson="walk"></obscost-demo>';
  async function measureTwice(page) {
    const slider = (await ready(page)).locator("[type=range]").first();
    const measureAfter = async (moves) => {
      await slider.evaluate(drag, { moves });
      return page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes / 1e6);
    };
    return [await measureAfter(200), await measureAfter(1000)];
  }
  const [before, after] = await browser.visit(await browser.host(html, ISOLATED), measureTwice).finally(browser.close);
  yield ["The memory of the page and its worker", atMost([before], "MB")];
  yield ["The same after 1,000 more moves of a slider", atMost([after], "MB", 1.05 * before)];
}
