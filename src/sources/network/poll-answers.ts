import type { Socket } from 'node:dgram';
import { cardsOf, isInSubnet, LOOPBACK } from '../../io/network-cards.js';
import type { UdpPacket } from '../../io/udp-listener.js';
import { createArtPollReply, MAX_BIND_INDEX, portsOfReplies } from '../../protocols/artnet/poll-reply.js';
import { decodeArtPoll, type ArtPoll } from '../../protocols/artnet/poll.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import type { InputSettings } from './input-options.js';

type NamedInput = InputSettings & { readonly name: string };

/** One ArtPollReply of an input. */
interface Reply {
  readonly bindIndex: number;
  readonly outputs: readonly number[];
  readonly input: NamedInput;
}

/** A desk that is about to be answered or has just been, and what it still waits to be told. */
interface Desk {
  readonly cancel: Cancel;
  poll?: ArtPoll;
}

/** Nodes answer after a random delay, so that a broadcast poll does not bring all replies at once. Art-Net allows 1 s. */
const MAX_DELAY = 500;
/** A reply is many times the size of a poll, so a flood of polls must not get a flood of replies. In milliseconds. */
const ANSWER_GAP = 1000;
const MAX_DESKS = 16;

/** The replies of all inputs. Desks see the process as one node, and tell its parts apart by their bind index. */
const repliesInUse = new Set<Reply>();

/** Tells desks which universes an input takes. Many send Art-Net only to a node that has answered their poll. */
export class PollAnswers {
  readonly #settings: NamedInput;
  readonly #time = timebase();
  readonly #desks = new Map<string, Desk>();
  #replies: Reply[] = [];
  #socket?: Pick<Socket, 'send'>;

  constructor(settings: NamedInput) {
    this.#settings = settings;
  }

  open(socket: Pick<Socket, 'send'>): void {
    const taken = new Set([...repliesInUse].map(({ bindIndex }) => bindIndex));
    const free = Array.from({ length: MAX_BIND_INDEX }, (_, i) => i + 1).filter((index) => !taken.has(index));
    this.#replies = portsOfReplies(this.#settings.universe, this.#settings.count)
      .slice(0, MAX_BIND_INDEX)
      .map((outputs, i) => ({ outputs, bindIndex: free[i] ?? MAX_BIND_INDEX, input: this.#settings }));
    for (const reply of this.#replies) repliesInUse.add(reply);
    this.#socket = socket;
  }

  /** Answers a poll after a random delay, or as soon as that desk may have another answer. Ignores other packets. */
  hear({ bytes, address }: UdpPacket): void {
    const poll = decodeArtPoll(bytes);
    if (!poll) return;
    const desk = this.#desks.get(address);
    if (desk) desk.poll = covering(poll, desk.poll);
    else if (this.#desks.size < MAX_DESKS) this.#wait(address, Math.floor(Math.random() * MAX_DELAY), poll);
  }

  close(): void {
    for (const reply of this.#replies) repliesInUse.delete(reply);
    for (const { cancel } of this.#desks.values()) cancel();
  }

  #wait(address: string, delay: number, poll?: ArtPoll): void {
    this.#desks.set(address, { poll, cancel: this.#time.after(delay, () => this.#answer(address)) });
  }

  /** Answers what a desk has asked during its wait, and begins the next wait. If it asked nothing, forgets it. */
  #answer(address: string): void {
    const { poll } = this.#desks.get(address)!;
    if (!poll) return void this.#desks.delete(address);
    this.#wait(address, ANSWER_GAP);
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
    const longName = nodeName(card.address, port) ?? name;
    for (const reply of this.#replies) {
      if (!reply.outputs.some((universe) => universe >= lowest && universe <= highest)) continue;
      this.#socket?.send(createArtPollReply({ ...reply, ...card, shortName: name, longName }), port, desk);
    }
  }
}

/** A node has one long name, so the first input that was opened on a card and port names it for all. */
function nodeName(card: string, port: number): string | undefined {
  const inputs = new Set([...repliesInUse].map(({ input }) => input));
  const isOnCard = ({ interface: listening = LOOPBACK }: NamedInput): boolean =>
    cardsOf(listening).some(({ address }) => address === card);
  return [...inputs].find((input) => input.port === port && isOnCard(input))?.name;
}

function covering(poll: ArtPoll, other = poll): ArtPoll {
  return { lowest: Math.min(poll.lowest, other.lowest), highest: Math.max(poll.highest, other.highest) };
}
