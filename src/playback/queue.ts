/** Runs work one piece at a time, in order: what is added meanwhile waits its turn, and does not run inside. */
export class Queue {
  /** Only the first `#count` entries are in use. The array is never shortened, as growing it again on every tick is slow. */
  readonly #waiting: ((() => void) | undefined)[] = [];
  #count = 0;
  readonly #onError: (error: unknown) => void;
  readonly #onEmpty: () => void;

  /** `onError` takes its turn like other work, so that frames made before the error still get out. */
  constructor(onError: (error: unknown) => void, onEmpty: () => void) {
    this.#onError = onError;
    this.#onEmpty = onEmpty;
  }

  get isRunning(): boolean {
    return this.#count > 0;
  }

  readonly add = (work: () => void): void => {
    const waiting = this.#waiting;
    waiting[this.#count++] = work;
    if (this.#count > 1) return;
    for (let i = 0; i < this.#count; i++) {
      const next = waiting[i]!;
      waiting[i] = undefined;
      try {
        next();
        if (i === this.#count - 1) this.#onEmpty();
      } catch (error) {
        waiting[this.#count++] = () => this.#onError(error);
      }
    }
    this.#count = 0;
  };
}
