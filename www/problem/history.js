/** Undo and Redo, as a list of documents. */

import { listChanges } from "./document.js";

/** @import { Settings } from "../types.js" */

const MOST_STEPS = 200;

export class History {
  /** @type {Settings[]} */
  #documents;
  #index = 0;
  /** @type {unknown} what made the latest step, while it may still add to it */
  #gesture;

  /** @param {Settings} document */
  constructor(document) {
    this.#documents = [document];
  }

  get present() {
    return this.#documents[this.#index];
  }

  /**
   * @param {Settings} document
   * @param {unknown} [gesture] such as the box being typed in. A run of changes by one gesture is one step.
   */
  record(document, gesture) {
    if (document === this.present) return;
    const kept = this.#documents.slice(0, this.#index + (gesture && gesture === this.#gesture ? 0 : 1));
    // A gesture that ends where it began leaves no step.
    const isStep = listChanges(kept[kept.length - 1], document).length > 0;
    this.#documents = (isStep ? [...kept, document] : kept).slice(-MOST_STEPS - 1);
    this.#index = this.#documents.length - 1;
    this.#gesture = isStep ? gesture : undefined;
  }

  /** @param {Settings} document takes the place of the present one, and is no step */
  amend(document) {
    this.#documents[this.#index] = document;
  }

  endGesture() {
    this.#gesture = undefined;
  }

  /** @param {-1 | 1} direction back for Undo, or on for Redo */
  canMove(direction) {
    return this.#index + direction in this.#documents;
  }

  /** @param {-1 | 1} direction */
  move(direction) {
    this.endGesture();
    if (this.canMove(direction)) this.#index += direction;
  }
}
