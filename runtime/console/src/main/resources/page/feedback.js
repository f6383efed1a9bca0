// Tells the user what came of what they did.
import { find, h } from "./dom.js";

const SHOWN_MS = 4000;
const MOST_SHOWN = 3;

/** Says "change" after each operation, so that the page can catch up at once. */
export const operations = new EventTarget();

/**
 * Shows a result for a moment, or a refusal until it is dismissed.
 * @param {string} message
 */
export function tell(message, refusal = false) {
  const toasts = find("#toasts");
  const toast = h(
    refusal ? "p.row.refusal" : "p.row",
    { role: refusal && "alert" },
    h("span", {}, message),
    h("button", { "aria-label": "Dismiss", onclick: () => toast.remove() }, "×"),
  );
  toasts.append(toast);
  [...toasts.children].slice(0, -MOST_SHOWN).forEach((old) => old.remove());
  if (!refusal) {
    setTimeout(() => toast.remove(), SHOWN_MS);
  }
}

/**
 * Makes the handler of a control that starts an operation. The control is busy until the result is shown.
 * @param {(event: Event) => Promise<string>} operation
 */
export function acting(operation) {
  return async (/** @type {Event} */ event) => {
    event.preventDefault();
    const control = event instanceof SubmitEvent ? event.submitter : event.currentTarget;
    const button = control instanceof HTMLButtonElement ? control : null;
    if (button?.ariaBusy) {
      return;
    }
    button?.setAttribute("aria-busy", "true");
    await report(operation(event));
    button?.removeAttribute("aria-busy");
  };
}

/**
 * Makes a handler ask first.
 * @param {string} question
 * @param {(event: Event) => unknown} handler
 */
export function confirming(question, handler) {
  return (/** @type {Event} */ event) => (confirm(question) ? handler(event) : undefined);
}

/** @param {Promise<string>} result */
export async function report(result) {
  try {
    tell(await result);
  } catch (refusal) {
    tell(reasonOf(refusal), true);
  }
  operations.dispatchEvent(new Event("change"));
}

/** @param {unknown} failure */
export function reasonOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}
