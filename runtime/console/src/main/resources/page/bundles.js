// Installing jars, by dropping or choosing them, and the list of bundles that offer plug-ins.
import { operate } from "./api.js";
import { find, h, show } from "./dom.js";
import { acting, confirming, report, tell } from "./feedback.js";

/** @import {Plugin} from "./types.js" */

const MOST_BYTES = 64 * 2 ** 20;

export function acceptJars() {
  const chooser = find("#jar", HTMLInputElement);
  chooser.onchange = async () => {
    await install([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      document.body.classList.add("dropping");
    }
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) {
      document.body.classList.remove("dropping");
    }
  });
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      install([...event.dataTransfer.files]);
    }
  });
}

/** @param {Plugin[]} plugins */
export function showBundles(plugins) {
  const isCairns = (/** @type {string} */ name) => Number(name.startsWith("org.cairn."));
  const names = [...new Set(plugins.map((plugin) => plugin.bundle))].sort().sort((a, b) => isCairns(a) - isCairns(b));
  const entries = names.map((name) => {
    const offered = plugins.filter((plugin) => plugin.bundle === name);
    const onclick = confirming(
      `Uninstall ${name}, and with it ${offered.map(({ id }) => id).join(", ")}?`,
      acting(() => operate("DELETE", `/api/bundles/${encodeURIComponent(name)}`)),
    );
    return h(
      "li",
      { "data-bundle": name },
      h(
        "div.row",
        {},
        h("strong.clipped", { title: name }, name),
        h("span.quiet.version", {}, offered[0].version),
        h("button.plain.small", { "aria-label": `Uninstall ${name}`, onclick }, "Uninstall"),
      ),
      ...offered.map(({ id, description }) => h("p.small", {}, id, h("span.quiet", {}, ` · ${description}`))),
    );
  });
  show(find("#bundle-list"), h("ul.entries", {}, ...entries));
}

/** @param {File[]} files */
async function install(files) {
  for (const file of files) {
    if (file.size > MOST_BYTES) {
      tell(`${file.name} is over the limit of 64 MiB.`, true);
    } else {
      await report(operate("POST", `/api/bundles?file=${encodeURIComponent(file.name)}`, file));
    }
  }
}
