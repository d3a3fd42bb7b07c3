/** What `tools/bundle.js` provides. */

/** The function that holds the whole script, so that a worker can run the same text. */
declare const obscostProgram: (packed?: string) => void;
/** The wasm, compressed with gzip, in base64. It is absent in the worker, which is sent the compiled module. */
declare const obscostPacked: string;
/** The text of `widget.js`, which follows the script in `obscost-widget.js`. */
declare const obscostWidget: string;

declare module "*.css" {
  const text: string;
  export default text;
}

interface HTMLElementTagNameMap {
  "obscost-demo": HTMLElement;
}
