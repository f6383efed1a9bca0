// The shapes of the container's answers. Only the type checker reads this file.

/**
 * @typedef {object} Status
 * @property {string} mode
 * @property {string} state
 * @property {boolean} located
 * @property {number} scans_used
 * @property {number} scans_waiting
 * @property {Record<string, number>} scans_dropped
 * @property {number} keyframes
 * @property {number} loop_closures
 * @property {number | null} chi2
 * @property {Record<string, string>} active
 * @property {Record<string, RoleStatus>} roles
 * @property {Sensor[]} sensors
 * @property {Record<string, Record<string, string>>} options
 * @property {Swap[]} swaps
 * @property {Quarantine[]} quarantines
 * @property {{finding: string}[]} corrections
 * @property {string[]} warnings
 * @property {Notice[]} notices
 * @property {Quality} quality
 * @property {Shadow} [shadow]
 */

/** @typedef {{verdict: string, score: number, summary: string, scans: number, problems: Problem[]}} Quality */
/** @typedef {{place: Place, other_place?: Place, cause: string, remedy: string}} Problem */
/** @typedef {Point & {radius_m: number}} Place */

/** @typedef {{chosen: string, version: string, health: string, state: string, ms_per_scan: number | null}} RoleStatus */
/** @typedef {{source: string, plugin: string, version: string, state: string, scans_per_second: number | null}} Sensor */
/** @typedef {{scan: number, role: string, from: string, to: string, pause_ms: number}} Swap */
/** @typedef {{scan: number, plugin: string, version: string, reason: string}} Quarantine */

/**
 * @typedef {object} Shadow
 * @property {string} role
 * @property {string} plugin
 * @property {string} state
 * @property {number} scans
 * @property {number | null} chi2
 * @property {number | null} ms_per_scan
 * @property {number | null} distance_m
 * @property {number | null} rms_m
 */

/**
 * @typedef {object} Plugin
 * @property {string} id
 * @property {string} role
 * @property {string} description
 * @property {string} bundle
 * @property {string} version
 * @property {Record<string, string>} obstacles
 */

/**
 * @typedef {object} Option
 * @property {string} name
 * @property {string} type
 * @property {string} default
 * @property {string} value
 * @property {string[]} choices
 * @property {string} description
 * @property {string} [min]
 * @property {string} [max]
 */

/** @typedef {{id: number, from: number, to: number, chi2: number, enabled: boolean, author: string}} Loop */
/** @typedef {{time: string, warning: boolean, text: string}} Notice */
/** @typedef {{step: number, time: string, scan: number, kind: string, text: string, state: string}} Step */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {theta: number}} Pose */
/** @typedef {{left: number, bottom: number, right: number, top: number}} Box */

/** @typedef {{facts: number[], points: number[]}} Shape Points are x and y in turn, in centimetres. */
/** @typedef {{cursor: string, whole: boolean, pieces: Record<string, unknown>}} SceneChange */

export {};
