// The tabs beside the map. Arrow keys move between them.
import { find } from "./dom.js";

const TABS = [...find("#tabs").querySelectorAll("button")];
const NAMES = TABS.map((tab) => tab.getAttribute("aria-controls") ?? "");

/** @param {() => void} changed */
export function wireTabs(changed) {
  TABS.forEach((tab, index) => {
    tab.onclick = () => {
      openTab(NAMES[index]);
      changed();
    };
    tab.onkeydown = (event) => {
      const step = { ArrowRight: 1, ArrowLeft: TABS.length - 1 }[event.key];
      if (step) {
        const next = TABS[(index + step) % TABS.length];
        next.focus();
        next.click();
      }
    };
  });
  openTab(NAMES[0]);
}

/** @param {string} name */
export function openTab(name) {
  TABS.forEach((tab, index) => {
    const open = NAMES[index] === name;
    tab.ariaSelected = String(open);
    tab.tabIndex = open ? 0 : -1;
    find(`#${NAMES[index]}`).hidden = !open;
  });
}
