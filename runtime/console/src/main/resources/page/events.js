// Quarantines, the warnings that stand, and all that the container has said, newest first.
import { figure, find, h, show } from "./dom.js";
import { tell } from "./feedback.js";

/** @import {Status} from "./types.js" */

const MOST_LISTED = 50;

/**
 * @param {Status} status
 * @param {Status | null} before the last status that was shown
 */
export function showEvents({ quarantines, warnings, notices }, before) {
  for (const { plugin, reason } of quarantines.slice(before?.quarantines.length ?? Infinity)) {
    tell(`${plugin} is quarantined: ${reason}`, true);
  }
  const entry = (/** @type {string} */ tag, /** @type {string} */ what, detail = "") =>
    h("li", {}, h(tag, {}, what), detail && h("p.small.quiet", {}, detail));
  const sections = [
    ...section("Quarantines", quarantines, ({ plugin, version, scan, reason }) =>
      entry(
        "p.bad",
        `${plugin} ${version}: ${reason}`,
        `At scan ${figure(scan)}. Choosing it again gives it another chance.`,
      ),
    ),
    ...section("Warnings", warnings, (warning) => entry("p", warning)),
    ...section("Messages", notices, ({ time, warning, text }) =>
      entry(warning ? "p.warn" : "p", text, new Date(time).toLocaleString()),
    ),
  ];
  show(find("#event-list"), ...(sections.length > 0 ? sections : [h("p.empty", {}, "Nothing has happened so far.")]));
  show(find("#alerts"), String(quarantines.length + warnings.length || ""));
}

/**
 * @template T
 * @param {string} title
 * @param {T[]} events
 * @param {(event: T) => Element} entry
 */
function section(title, events, entry) {
  const entries = events.slice(-MOST_LISTED).reverse().map(entry);
  return entries.length === 0 ? [] : [h("h2", {}, title), h("ul.entries", {}, ...entries)];
}
