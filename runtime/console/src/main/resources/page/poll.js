// Asks again and again, one question at a time, so a slow page never has a backlog and a hidden one asks nothing.

export class Poll {
  #question;
  #pauseMs;
  #failed;
  #timer = 0;
  #asking = false;
  #askAgain = false;

  /**
   * @param {() => Promise<void>} question
   * @param {number} pauseMs
   * @param {(failure: unknown) => void} failed
   */
  constructor(question, pauseMs, failed) {
    this.#question = question;
    this.#pauseMs = pauseMs;
    this.#failed = failed;
    document.addEventListener("visibilitychange", () => this.now());
  }

  async now() {
    clearTimeout(this.#timer);
    this.#askAgain = this.#asking;
    if (this.#asking || document.hidden) {
      return;
    }
    this.#asking = true;
    await this.#question().catch(this.#failed);
    this.#asking = false;
    this.#timer = setTimeout(() => this.now(), this.#askAgain ? 0 : this.#pauseMs);
  }
}
