// Which part of the map is on the screen.

/** @import {Box, Point} from "./types.js" */

const LEAST_SCALE = 0.05;
const GREATEST_SCALE = 600;
const MARGIN_METRES = 4;

/** The controls float over this much of the top and of the bottom. */
const COVERED_PIXELS = 36;

export class Camera {
  centre = { x: 0, y: 0 };

  /** Pixels to a metre. */
  scale = 30;

  width = 1;
  height = 1;

  /** @param {Point} pixel */
  toMap({ x, y }) {
    return {
      x: this.centre.x + (x - this.width / 2) / this.scale,
      y: this.centre.y - (y - this.height / 2) / this.scale,
    };
  }

  /** @returns {Box} */
  seen() {
    const [topLeft, bottomRight] = [this.toMap({ x: 0, y: 0 }), this.toMap({ x: this.width, y: this.height })];
    return { left: topLeft.x, top: topLeft.y, right: bottomRight.x, bottom: bottomRight.y };
  }

  /**
   * Moves the map by some pixels.
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    this.centre = { x: this.centre.x - right / this.scale, y: this.centre.y + down / this.scale };
  }

  /**
   * @param {number} factor
   * @param {Point} pixel stays over the same place
   */
  zoom(factor, pixel = { x: this.width / 2, y: this.height / 2 }) {
    const before = this.toMap(pixel);
    this.scale = Math.min(GREATEST_SCALE, Math.max(LEAST_SCALE, this.scale * factor));
    const after = this.toMap(pixel);
    this.centre = { x: this.centre.x + before.x - after.x, y: this.centre.y + before.y - after.y };
  }

  /**
   * Shows all of a box. While the view fits it well enough it stays still, which is easier on the eye.
   * @param {Box} box
   */
  fit({ left, bottom, right, top }) {
    const margin = MARGIN_METRES + 0.03 * Math.max(right - left, top - bottom);
    const height = Math.max(this.height / 2, this.height - 2 * COVERED_PIXELS);
    const scale = Math.min(this.width / (right - left + 2 * margin), height / (top - bottom + 2 * margin));
    const centre = { x: (left + right) / 2, y: (bottom + top) / 2 };
    const off = Math.hypot(centre.x - this.centre.x, centre.y - this.centre.y);
    if (off > margin / 4 || Math.abs(scale / this.scale - 1) > 0.08) {
      this.centre = centre;
      this.scale = Math.max(LEAST_SCALE, scale);
    }
  }

  /** A round length for the scale bar. */
  ruler() {
    const most = 120 / this.scale;
    const power = 10 ** Math.floor(Math.log10(most));
    const metres = power * ([5, 2].find((step) => step * power <= most) ?? 1);
    return { pixels: metres * this.scale, label: metres < 1 ? `${Math.round(metres * 100)} cm` : `${metres} m` };
  }
}
