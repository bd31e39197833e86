import { isIPv4 } from 'node:net';
import { broadcastOf, isInSubnet, networkCards, type NetworkCard } from './network-cards.js';
import { resolveHost } from './udp-host.js';
import { waitAtMost } from './wait.js';

/** Milliseconds between looks at the name and the cards. */
const REFRESH = 10_000;
/** Milliseconds that a reopening waits for the name server, when it has an address to fall back on. */
const PATIENCE = 500;

/** Where a host is, and where this machine is. Both are kept up to date off the path of a frame. */
export class UdpTarget {
  /** The host's last known IPv4 address. Empty until it has been found. */
  address = '';
  #cards: NetworkCard[] = [];
  readonly #host: string;
  readonly #followsCards: boolean;
  #timer?: NodeJS.Timeout;
  #isLookingUp = false;

  /** Only a sender that broadcasts needs to know of cards that appear after it has opened. */
  constructor(host: string, followsCards: boolean) {
    this.#host = host;
    this.#followsCards = followsCards;
  }

  /** The broadcast address of the host's subnet. None reaches a host behind a router, so that gives its own. */
  get broadcastAddress(): string {
    const card = this.#cards.find((each) => isInSubnet(each, this.address));
    return card ? broadcastOf(card) : this.address;
  }

  /** Whether an address is one of this machine's. */
  isLocal(address: string): boolean {
    return this.#cards.some((card) => card.address === address);
  }

  /** Looks the host up. Fails only if it has never been found. */
  async find(): Promise<void> {
    if (this.address === '') this.address = await resolveHost(this.#host);
    else await waitAtMost(PATIENCE, this.#lookUpAgain());
  }

  /** Follows changes until `stop`. It does not keep the program running. */
  follow(): void {
    this.#readCards();
    if (isIPv4(this.#host) && !this.#followsCards) return;
    this.#timer = setInterval(() => {
      if (this.#followsCards) this.#readCards();
      void this.#lookUpAgain();
    }, REFRESH).unref();
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  async #lookUpAgain(): Promise<void> {
    // Look-ups that hang would pile up in the thread pool, which serial ports need too.
    if (this.#isLookingUp) return;
    this.#isLookingUp = true;
    this.address = await resolveHost(this.#host).catch(() => this.address);
    this.#isLookingUp = false;
  }

  #readCards(): void {
    try {
      this.#cards = networkCards();
    } catch {
      // Some systems do not tell their cards, and unicast needs none.
    }
  }
}
