import { decodeOs2l, type Os2lButton, type Os2lEvent } from './event.js';

/** In characters. Real messages have under 100. */
const MAX_MESSAGE = 4096;
const MAX_HELD_BUTTONS = 256;
/** How programs begin every message. It cannot occur inside a string, where its quotes would be escaped. */
const OPENING = '{"evt"';

/** Reads one connection's JSON objects, which have nothing between them and may be cut anywhere. */
export class Os2lStream {
  readonly #text = new TextDecoder();
  readonly #held = new Map<string, Os2lButton>();
  #message = '';
  #depth = 0;
  #place: 'outside' | 'string' | 'escape' = 'outside';

  /** The messages that these bytes finish. */
  read(bytes: Uint8Array, time: number): (Os2lEvent | 'malformed')[] {
    const events: (Os2lEvent | 'malformed')[] = [];
    for (const character of this.#text.decode(bytes, { stream: true })) {
      const json = this.#take(character);
      const event = json === undefined ? 'other' : decodeOs2l(json, time);
      if (typeof event === 'object' && event.type === 'button') this.#hold(event);
      if (event !== 'other') events.push(event);
    }
    return events;
  }

  /** Lets go of the buttons that are down, as their own ends will never come. */
  end(time: number): Os2lEvent[] {
    return [...this.#held.values()].map((button) => ({ ...button, time, isOn: false }));
  }

  /** Gives the text of a message once it has ended, or has had to be given up. */
  #take(character: string): string | undefined {
    if (this.#depth === 0 && character !== '{') return undefined;
    const message = (this.#message += character);
    // A message that was cut short must not swallow those after it.
    if (character === '"' && message.length > OPENING.length && message.endsWith(OPENING))
      return this.#restart(OPENING, '');
    if (message.length > MAX_MESSAGE) return this.#restart('', '');
    if (this.#place === 'escape') this.#place = 'string';
    else if (this.#place === 'string')
      this.#place = character === '"' ? 'outside' : character === '\\' ? 'escape' : 'string';
    else if (character === '"') this.#place = 'string';
    else if (character === '{') this.#depth++;
    else if (character === '}' && --this.#depth === 0) return this.#restart('', message);
    return undefined;
  }

  #restart(next: string, ended: string): string {
    this.#message = next;
    this.#depth = next ? 1 : 0;
    this.#place = 'outside';
    return ended;
  }

  #hold(button: Os2lButton): void {
    const key = JSON.stringify([button.page, button.name]);
    if (!button.isOn) this.#held.delete(key);
    else if (this.#held.size < MAX_HELD_BUTTONS) this.#held.set(key, button);
  }
}
