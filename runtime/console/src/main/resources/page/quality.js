// The verdict on the map, and the problems that it rests on.
import { find, h, prose, show } from "./dom.js";
import { openTab } from "./tabs.js";

/** @import {MapView} from "./map-view.js" */
/** @import {Quality} from "./types.js" */

/** @type {Record<string, string>} */
const TONES = { good: "good", doubtful: "warn", broken: "bad" };

/**
 * @param {Quality} quality
 * @param {MapView} map
 */
export function showQuality({ verdict, summary, scans, problems }, map) {
  const attributes = { title: summary, "data-verdict": verdict, onclick: () => openTab("events") };
  show(
    find("#verdict"),
    scans > 0 && h("button.row", attributes, h(`span.dot.${TONES[verdict]}`), `Quality: ${verdict}`),
  );
  const entries = problems.map(({ place, cause, remedy }, index) =>
    h(
      "li",
      {},
      h(
        "div.row",
        {},
        h("p.grow", {}, h("strong.bad", {}, `${index + 1} `), cause),
        h(
          "button.plain.small",
          { "aria-label": `Show problem ${index + 1}`, onclick: () => map.lookAt(place) },
          "Show",
        ),
      ),
      h("p.small.quiet", {}, ...prose(remedy)),
    ),
  );
  show(
    find("#problems"),
    ...(entries.length === 0 ? [] : [h("h2", {}, "Problems in the map"), h("ul.entries", {}, ...entries)]),
  );
  map.mark(problems);
}
