/** The entry of `obscost.js`. The same text runs in the page and in its worker. */

import { defineElement } from "./element/element.js";
import { lessons } from "./lessons/index.js";
import styles from "./lessons/styles.css";
import { startPage } from "./site/page.js";
import { engine, supply } from "./work/engine.js";
import { serve } from "./work/worker.js";

if (typeof document === "undefined") serve(lessons);
else {
  const script = document.currentScript;
  const isSite = script?.hasAttribute("data-site") ?? false;
  const source = (script instanceof HTMLScriptElement && script.src) || undefined;
  supply(lessons);
  // The link's settings go on before the elements wake, so that they solve once.
  if (isSite) startPage(lessons);
  defineElement(lessons, styles, { page: isSite ? location.href.split("#")[0] : undefined, source });
  // The worker starts while the page is laid out. If the wasm cannot, each element says why.
  if (isSite) engine().catch(() => {});
}
