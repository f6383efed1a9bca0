// Calls the container. The token travels in a header and never in a cookie, so no other page can borrow it.

const TOKEN = "cairn.token";
const PATIENCE_MS = 15_000;

/** The container does not accept the token. */
export class SignedOut extends Error {}

/** Moves a token from the address into this tab's storage, and says whether the tab has one. */
export function signIn() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token !== null) {
    sessionStorage.setItem(TOKEN, token.replace(/\W/g, ""));
    history.replaceState(null, "", location.pathname);
  }
  return sessionStorage.getItem(TOKEN) !== null;
}

/**
 * @param {string} path
 * @returns {Promise<unknown>}
 */
export async function read(path) {
  return answerOf(await request(path, { signal: AbortSignal.timeout(PATIENCE_MS) }));
}

/**
 * Carries out an operation and returns the container's sentence about it, or throws its refusal.
 * @param {string} method
 * @param {string} path
 * @param {object} [body] a file, or what is to be sent as JSON
 */
export async function operate(method, path, body) {
  const response = await request(path, { method, body: body instanceof Blob ? body : JSON.stringify(body) });
  return /** @type {{message: string}} */ (await answerOf(response)).message;
}

/** @param {string} path */
export async function download(path) {
  const response = await request(path, {});
  if (response.headers.get("Content-Type") === "application/json") {
    await answerOf(response);
  }
  return response.blob();
}

/**
 * @param {string} path
 * @param {RequestInit} options
 */
async function request(path, options) {
  const headers = { Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}`, Prefer: "refusal-in-body" };
  const response = await fetch(path, { ...options, headers }).catch(() => {
    throw new Error("The container did not answer.");
  });
  if (response.status === 401) {
    throw new SignedOut("The container does not accept this page’s token.");
  }
  return response;
}

/** @param {Response} response */
async function answerOf(response) {
  const answer = await response.json();
  if (typeof answer.error === "string") {
    throw new Error(answer.error);
  }
  return /** @type {unknown} */ (answer);
}
