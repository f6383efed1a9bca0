// Keeps the page in step with the container.
import { SignedOut, read, signIn } from "./api.js";
import { acceptJars, showBundles } from "./bundles.js";
import { find } from "./dom.js";
import { showEvents } from "./events.js";
import { operations } from "./feedback.js";
import { takeFirstScene } from "./first-scene.js";
import { showHeader } from "./header.js";
import { showHistory } from "./history.js";
import { showLoops } from "./loops.js";
import { MapView } from "./map-view.js";
import { OptionsPanel } from "./options.js";
import { showPipeline } from "./pipeline.js";
import { showPlots } from "./plots.js";
import { Poll } from "./poll.js";
import { showQuality } from "./quality.js";
import { Scene } from "./scene.js";
import { openTab, wireTabs } from "./tabs.js";

/** @import {Link} from "./header.js" */
/** @import {Loop, Plugin, SceneChange, Status, Step} from "./types.js" */

const scene = new Scene();
const map = new MapView(scene);
const options = new OptionsPanel();

/** @type {Link} */
let link = signIn() ? "connecting" : "signed-out";
/** @type {Status | null} */
let status = null;
/** @type {Plugin[]} */
let plugins = [];

const polls = {
  scene: new Poll(askScene, 200, lose),
  status: new Poll(askStatus, 1000, lose),
  plugins: new Poll(askPlugins, 3000, lose),
  loops: new Poll(askLoops, 2000, lose),
  history: new Poll(askHistory, 2000, lose),
};

async function askScene() {
  if (link !== "up") {
    return;
  }
  const change = (await takeFirstScene()) ?? (await read(`/console/scene?since=${scene.cursor}`));
  if (scene.apply(/** @type {SceneChange} */ (change))) {
    map.redraw();
    showHeader(link, status, hasMap());
  }
}

/** This is also how a container that went away is found again. */
async function askStatus() {
  if (link === "signed-out") {
    return;
  }
  const latest = /** @type {Status} */ (await read("/api/status"));
  showEvents(latest, status);
  status = latest;
  if (link !== "up") {
    link = "up";
    askAll();
  }
  render();
}

async function askPlugins() {
  if (link === "up") {
    plugins = /** @type {{plugins: Plugin[]}} */ (await read("/api/plugins")).plugins;
    showBundles(plugins);
    render();
  }
}

async function askLoops() {
  const wanted = link === "up" && (map.picked !== null || !find("#loops").hidden);
  showLoops(wanted ? /** @type {{loops: Loop[]}} */ (await read("/api/loops")).loops : [], map);
}

async function askHistory() {
  if (link === "up" && !find("#history").hidden) {
    showHistory(/** @type {{history: Step[]}} */ (await read("/api/history")).history);
  }
}

function askAll() {
  Object.values(polls).forEach((poll) => poll.now());
}

/** @param {unknown} failure */
function lose(failure) {
  link = failure instanceof SignedOut ? "signed-out" : "down";
  showHeader(link, status, hasMap());
}

function hasMap() {
  return scene.robot !== null || Boolean(status?.keyframes);
}

function render() {
  showHeader(link, status, hasMap());
  showPlots(scene.samples(), status?.swaps ?? []);
  find("#legend .shadow").hidden = !status?.shadow;
  if (status) {
    options.update(status, plugins);
    showQuality(status.quality, map);
    showPipeline(status, plugins, (id) => {
      openTab("options");
      options.choose(id);
    });
  }
}

// Pasting a new link into this tab changes only the fragment, which loads no page.
addEventListener("hashchange", () => {
  link = signIn() ? "connecting" : "signed-out";
  askAll();
});
operations.addEventListener("change", askAll);
map.onpick = () => polls.loops.now();
wireTabs(() => [polls.loops, polls.history].forEach((poll) => poll.now()));
acceptJars();
render();
askAll();
