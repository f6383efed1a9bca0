// The occupancy grid, kept as bitmaps of several tiles: few draw calls, and little memory spent on empty ground.

/** @import {Box} from "./types.js" */

const TILE = 64;
const TILES_IN_SHEET = 4;
const SHEET = TILE * TILES_IN_SHEET;
const STATE_SHIFT = 6;

export class Grid {
  /** The side of a cell in metres. */
  resolution = 0.05;

  /** @type {Map<string, {x: number, y: number, runs: string}>} */
  #tiles = new Map();

  /** @type {Map<string, {x: number, y: number, pen: OffscreenCanvasRenderingContext2D}>} */
  #sheets = new Map();

  #palette = new Uint32Array(3);
  #image = new ImageData(TILE, TILE);

  get tileCount() {
    return this.#tiles.size;
  }

  /**
   * @param {string} free as #rrggbb or #rgb
   * @param {string} occupied
   */
  colour(free, occupied) {
    this.#palette = new Uint32Array(Uint8Array.of(0, 0, 0, 0, ...rgba(free), ...rgba(occupied)).buffer);
    this.#tiles.forEach(({ x, y, runs }) => this.#paint(x, y, runs));
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {string | null} encoded base64 of runs of cells, or null for a tile that is gone
   */
  put(x, y, encoded) {
    const runs = atob(encoded ?? "");
    if (encoded === null) {
      this.#tiles.delete(`${x}:${y}`);
    } else {
      this.#tiles.set(`${x}:${y}`, { x, y, runs });
    }
    this.#paint(x, y, runs);
  }

  /** @returns {Box | null} */
  bounds() {
    const side = TILE * this.resolution;
    const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
    for (const { x, y } of this.#tiles.values()) {
      box.left = Math.min(box.left, x * side);
      box.right = Math.max(box.right, (x + 1) * side);
      box.bottom = Math.min(box.bottom, y * side);
      box.top = Math.max(box.top, (y + 1) * side);
    }
    return this.#tiles.size > 0 ? box : null;
  }

  clear() {
    this.#tiles.clear();
    this.#sheets.clear();
  }

  /**
   * @param {CanvasRenderingContext2D} pen whose units are metres in the map's frame
   * @param {Box} seen
   */
  draw(pen, seen) {
    const side = SHEET * this.resolution;
    for (const sheet of this.#sheets.values()) {
      const [left, bottom] = [sheet.x * side, sheet.y * side];
      if (left < seen.right && left + side > seen.left && bottom < seen.top && bottom + side > seen.bottom) {
        pen.drawImage(sheet.pen.canvas, left, bottom, side, side);
      }
    }
  }

  /**
   * @param {number} tileX
   * @param {number} tileY
   * @param {string} runs
   */
  #paint(tileX, tileY, runs) {
    const cells = new Uint32Array(this.#image.data.buffer).fill(0);
    for (let run = 0, at = 0; run < runs.length; run++) {
      const code = runs.charCodeAt(run);
      const end = at + 1 + (code % (1 << STATE_SHIFT));
      cells.fill(this.#palette[code >> STATE_SHIFT], at, end);
      at = end;
    }
    const [x, y] = [Math.floor(tileX / TILES_IN_SHEET), Math.floor(tileY / TILES_IN_SHEET)];
    const pen = this.#sheets.get(`${x}:${y}`)?.pen ?? new OffscreenCanvas(SHEET, SHEET).getContext("2d");
    if (pen) {
      this.#sheets.set(`${x}:${y}`, { x, y, pen });
      pen.putImageData(this.#image, tileX * TILE - x * SHEET, tileY * TILE - y * SHEET);
    }
  }
}

/** @param {string} colour */
function rgba(colour) {
  const hex = colour.length === 4 ? colour.replace(/\w/g, "$&$&") : colour;
  return [...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)), 255];
}
