/** Runs work one piece at a time, in order: what is added meanwhile waits its turn, and does not run inside. */
export class Queue {
  readonly #waiting: (() => void)[] = [];
  readonly #onError: (error: unknown) => void;
  readonly #onEmpty: () => void;

  /** `onError` takes its turn like other work, so that frames made before the error still get out. */
  constructor(onError: (error: unknown) => void, onEmpty: () => void) {
    this.#onError = onError;
    this.#onEmpty = onEmpty;
  }

  get isRunning(): boolean {
    return this.#waiting.length > 0;
  }

  readonly add = (work: () => void): void => {
    const waiting = this.#waiting;
    if (waiting.push(work) > 1) return;
    for (let i = 0; i < waiting.length; i++) {
      try {
        waiting[i]();
        if (i === waiting.length - 1) this.#onEmpty();
      } catch (error) {
        waiting.push(() => this.#onError(error));
      }
    }
    waiting.length = 0;
  };
}
