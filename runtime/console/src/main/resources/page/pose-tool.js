// Lets the user say where the robot is, by dragging on the map or by typing.
import { operate } from "./api.js";
import { find } from "./dom.js";
import { acting } from "./feedback.js";

/** @import {Point, Pose} from "./types.js" */

const DEGREES = 180 / Math.PI;

export class PoseTool {
  #form = find("#pose", HTMLFormElement);
  #x = find("#pose [name=x]", HTMLInputElement);
  #y = find("#pose [name=y]", HTMLInputElement);
  #heading = find("#pose [name=heading]", HTMLInputElement);
  #changed;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
    find("#place").onclick = () => (this.isOpen ? this.#form.reset() : this.#open(true));
    this.#form.oninput = changed;
    this.#form.onreset = () => this.#open(false);
    this.#form.onkeydown = (event) => void (event.key === "Escape" && this.#form.reset());
    this.#form.onsubmit = acting(async () => {
      const pose = this.pose();
      const result = await operate("PUT", "/api/pose", { x_m: pose?.x, y_m: pose?.y, theta_rad: pose?.theta });
      this.#form.reset();
      return result;
    });
  }

  get isOpen() {
    return !this.#form.hidden;
  }

  /** @returns {Pose | null} */
  pose() {
    const [x, y] = [this.#x.valueAsNumber, this.#y.valueAsNumber];
    return this.isOpen && Number.isFinite(x + y) ? { x, y, theta: this.#heading.valueAsNumber / DEGREES || 0 } : null;
  }

  /**
   * @param {Point} at
   * @param {Point} towards
   */
  aim(at, towards = at) {
    this.#x.value = at.x.toFixed(2);
    this.#y.value = at.y.toFixed(2);
    this.#heading.value = (Math.atan2(towards.y - at.y, towards.x - at.x) * DEGREES).toFixed(0);
    this.#changed();
  }

  /** @param {boolean} open */
  #open(open) {
    this.#form.hidden = !open;
    find("#place").ariaPressed = String(open);
    find("#map").classList.toggle("placing", open);
    find(open ? "#map" : "#place").focus();
    this.#changed();
  }
}
