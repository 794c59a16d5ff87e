// A part of the page that shows the service's answer to one request, and asks again only when that request changes.
import { ask, Latest } from '../api.js';
import { element } from '../dom.js';
import { placedFaults } from '../work/places.js';
import { problemOf } from '../work/problems.js';
import { mark, onRetry, problemNodes } from './faults.js';

/**
 * @typedef {object} Inquiry
 * @property {DataSet} set The set that it is about.
 * @property {string} question
 * @property {() => { path: string, body: unknown }} write It throws if a text cannot become a request.
 * @property {(blocks: Block[]) => Node[][]} draw Gives the content of each of the panel's places.
 */

export class Panel {
  #latest = new Latest();
  #places;
  #asked = '';

  /** @type {Inquiry | undefined} */
  #inquiry;

  /** @param {...HTMLElement} places A problem is shown in the first. */
  constructor(...places) {
    this.#places = places;
    onRetry(() => {
      this.#asked = '';
      this.show(this.#inquiry);
    });
  }

  /** @param {Inquiry | undefined} inquiry None empties the panel. */
  show(inquiry) {
    // The answer for one set never stands beside the rows of another.
    if (inquiry?.set.id !== this.#inquiry?.set.id) this.#clear();
    this.#inquiry = inquiry;
    if (!inquiry) return;
    try {
      this.#ask(inquiry, inquiry.write());
    } catch (error) {
      this.#clear();
      this.#fail(inquiry, error);
    }
  }

  /** @param {Inquiry} inquiry @param {{ path: string, body: unknown }} request */
  #ask(inquiry, request) {
    const asked = JSON.stringify(request);
    if (asked === this.#asked) return;
    this.#asked = asked;
    for (const place of this.#places) place.ariaBusy = 'true';
    this.#latest.run(
      signal => ask(request.path, request.body, signal),
      answer => this.#fill(inquiry.draw(answer.blocks), []),
      error => this.#fail(inquiry, error),
    );
  }

  #clear() {
    this.#latest.cancel();
    this.#asked = '';
    this.#fill([], []);
  }

  /** @param {Inquiry} inquiry @param {unknown} error */
  #fail({ set, question }, error) {
    const problem = problemOf(error);
    const placed = placedFaults(problem, set, question);
    const box = element('div', { className: 'error', role: 'alert' }, ...problemNodes(problem, { placed }));
    this.#fill([[box]], placed);
  }

  /** @param {Node[][]} contents @param {PlacedFault[]} faults */
  #fill(contents, faults) {
    this.#places.forEach((place, i) => {
      const hadFocus = place.contains(document.activeElement);
      place.replaceChildren(...(contents[i] ?? []));
      place.ariaBusy = 'false';
      if (!hadFocus) return;
      place.tabIndex = -1;
      place.focus({ preventScroll: true });
    });
    mark(this, faults);
  }
}
