// What was done to the map, newest first, each with its undo.
import { operate } from "./api.js";
import { figure, find, h, show } from "./dom.js";
import { acting, confirming } from "./feedback.js";

/** @import {Step} from "./types.js" */

const MOST_LISTED = 50;

/** @param {Step[]} steps */
export function showHistory(steps) {
  const entries = steps.slice(-MOST_LISTED).reverse().map(entry);
  show(
    find("#history"),
    entries.length > 0 ? h("ul.entries", {}, ...entries) : h("p.empty", {}, "Nothing has been done so far."),
  );
}

/** @param {Step} step */
function entry({ step, time, scan, kind, text, state }) {
  const question =
    kind === "recording"
      ? `Remove the recording ${text} from the map?`
      : `Undo step ${step}, and the swaps, options and loop edits after it?`;
  const onclick = confirming(
    question,
    acting(() => operate("POST", `/api/undo/${step}`)),
  );
  return h(
    "li.row",
    { "data-step": step },
    h(
      "div.grow",
      {},
      h(
        state === "undone" ? "p.quiet" : "p",
        {},
        h("strong", {}, `${step} `),
        kind === "undo" ? text : `${kind}: ${text}`,
      ),
      h(
        "p.small.quiet",
        {},
        `${new Date(time).toLocaleString()}, at scan ${figure(scan)}${state === "undone" ? " · undone" : ""}`,
      ),
    ),
    state === "undoable" &&
      h("button.small", { "aria-label": `Undo step ${step}`, onclick }, kind === "recording" ? "Remove" : "Undo"),
  );
}
