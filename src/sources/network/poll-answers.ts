import type { Socket } from 'node:dgram';
import { cardsOf, isInSubnet, LOOPBACK } from '../../io/network-cards.js';
import type { UdpPacket } from '../../io/udp-listener.js';
import { createArtPollReply, MAX_BIND_INDEX, portsOfReplies } from '../../protocols/artnet/poll-reply.js';
import { decodeArtPoll, type ArtPoll } from '../../protocols/artnet/poll.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import type { InputSettings } from './input-options.js';

/** One ArtPollReply of an input. */
interface Reply {
  readonly bindIndex: number;
  readonly outputs: readonly number[];
}

/** A desk that has just been answered, and what it has asked since. */
interface Desk {
  readonly cancel: Cancel;
  poll?: ArtPoll;
}

/** A reply is many times the size of a poll, so a flood of polls must not get a flood of replies. In milliseconds. */
const ANSWER_GAP = 1000;
const MAX_DESKS = 16;

/** The replies of all inputs. Desks see the process as one node, and tell its parts apart by their bind index. */
const repliesInUse = new Set<Reply>();

/** Tells desks which universes an input takes. Many send Art-Net only to a node that has answered their poll. */
export class PollAnswers {
  readonly #settings: InputSettings & { readonly name: string };
  readonly #time = timebase();
  readonly #desks = new Map<string, Desk>();
  #replies: Reply[] = [];
  #socket?: Pick<Socket, 'send'>;

  constructor(settings: InputSettings & { readonly name: string }) {
    this.#settings = settings;
  }

  open(socket: Pick<Socket, 'send'>): void {
    const taken = new Set([...repliesInUse].map(({ bindIndex }) => bindIndex));
    const free = Array.from({ length: MAX_BIND_INDEX }, (_, i) => i + 1).filter((index) => !taken.has(index));
    this.#replies = portsOfReplies(this.#settings.universe, this.#settings.count)
      .slice(0, MAX_BIND_INDEX)
      .map((outputs, i) => ({ outputs, bindIndex: free[i] ?? MAX_BIND_INDEX }));
    for (const reply of this.#replies) repliesInUse.add(reply);
    this.#socket = socket;
  }

  /** Answers a poll at once, or as soon as that desk may have another answer. Ignores other packets. */
  hear({ bytes, address }: UdpPacket): void {
    const poll = decodeArtPoll(bytes);
    if (!poll) return;
    const desk = this.#desks.get(address);
    if (desk) desk.poll = covering(poll, desk.poll);
    else if (this.#desks.size < MAX_DESKS) this.#answer(address, poll);
  }

  close(): void {
    for (const reply of this.#replies) repliesInUse.delete(reply);
    for (const { cancel } of this.#desks.values()) cancel();
  }

  #answer(address: string, poll: ArtPoll): void {
    const cancel = this.#time.after(ANSWER_GAP, () => {
      const next = this.#desks.get(address)?.poll;
      this.#desks.delete(address);
      if (next) this.#answer(address, next);
    });
    this.#desks.set(address, { cancel });
    try {
      this.#send(address, poll);
    } catch {
      // The system will not list its cards just now. The desk asks again in a few seconds.
    }
  }

  #send(desk: string, { lowest, highest }: ArtPoll): void {
    const { interface: listening = LOOPBACK, port, name } = this.#settings;
    // The system also hands over broadcasts from cards that the input does not listen on.
    const card = cardsOf(listening).find((card) => isInSubnet(card, desk));
    if (!card) return;
    for (const reply of this.#replies) {
      if (!reply.outputs.some((universe) => universe >= lowest && universe <= highest)) continue;
      this.#socket?.send(createArtPollReply({ ...reply, ...card, shortName: name, longName: name }), port, desk);
    }
  }
}

function covering(poll: ArtPoll, other = poll): ArtPoll {
  return { lowest: Math.min(poll.lowest, other.lowest), highest: Math.max(poll.highest, other.highest) };
}
