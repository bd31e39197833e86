import type { Socket } from 'node:dgram';
import { Subscription } from 'rxjs';
import { toError } from '../core/check.js';
import { cardsOf } from './network-cards.js';
import { broadcastJoins, groupJoins, type Join, type Listening } from './udp-joins.js';

interface Joined {
  /** Holds the card's sockets. */
  readonly held: Subscription;
  /** What is still to be done on it, or to be tried again. */
  waiting: Join[];
  /** How many of the groups have been given to it. */
  groups: number;
}

/** Keeps one listener's broadcast and multicast coming in, on cards that come and go. */
export class JoinedCards {
  readonly #listening: Listening;
  readonly #groups: string[] = [];
  readonly #cards = new Map<string, Joined>();
  #isClosed = false;

  constructor(listening: Listening) {
    this.#listening = listening;
  }

  /** They are joined at the next update. */
  addGroups(groups: readonly string[]): void {
    for (const group of groups) this.#groups.push(group);
  }

  /** Leaves the cards that have gone, and joins what is new or failed before. Gives one error for a card that refuses. */
  async update(socket: Socket): Promise<Error[]> {
    const cards = cardsOf(this.#listening.card);
    const present = new Map(cards.map((card) => [`${card.address} ${card.netmask} ${card.mac}`, card]));
    for (const [key, { held }] of this.#cards) {
      if (!present.has(key) && this.#cards.delete(key)) held.unsubscribe();
    }
    const refusals: Error[] = [];
    for (const [key, card] of present) {
      if (this.#isClosed) break;
      const joined = this.#cards.get(key) ?? {
        held: new Subscription(),
        waiting: broadcastJoins(this.#listening, card),
        groups: 0,
      };
      this.#cards.set(key, joined);
      const groups = this.#groups.slice(joined.groups);
      joined.groups += groups.length;
      joined.waiting = joined.waiting.concat(groupJoins(this.#listening, card.address, groups, socket));
      const refusal = await joinWaiting(joined);
      if (refusal) refusals.push(refusal);
    }
    return refusals;
  }

  close(): void {
    this.#isClosed = true;
    for (const { held } of this.#cards.values()) held.unsubscribe();
  }
}

/** Stops at the first refusal, since thousands of joins may be waiting to fail alike. That one goes to the back. */
async function joinWaiting(joined: Joined): Promise<Error | undefined> {
  const { held, waiting } = joined;
  for (const [index, join] of waiting.entries()) {
    if (held.closed) return undefined;
    const sockets = new Subscription();
    held.add(sockets);
    try {
      await join(sockets);
    } catch (error) {
      sockets.unsubscribe();
      joined.waiting = [...waiting.slice(index + 1), join];
      return toError(error);
    }
  }
  joined.waiting = [];
  return undefined;
}
