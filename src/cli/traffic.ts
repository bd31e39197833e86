import type { PacketDropReason, PacketInfo } from '../index.js';

const MAX_SENDERS = 256;
const FORGET_AFTER = 10_000;

/** Counts who sends what, and how fast. */
export class Traffic {
  readonly #senders = new Map<string, { info: PacketInfo; packets: number; heardAt: number }>();
  readonly #drops = new Map<PacketDropReason, number>();
  #since = performance.now();

  readonly onPacket = (info: PacketInfo): void => {
    const key = `${info.universe} ${info.address} ${info.source}`;
    const known = this.#senders.get(key);
    if (!known && this.#senders.size >= MAX_SENDERS) return;
    this.#senders.set(key, { info, packets: (known?.packets ?? 0) + 1, heardAt: performance.now() });
  };

  readonly onDrop = (reason: PacketDropReason, count: number): void => void this.#drops.set(reason, count);

  /** A line for each sender of each universe, with its rate since the last report, and one for each kind of drop. */
  report(): string[] {
    const now = performance.now();
    const lines: string[] = [];
    for (const [key, sender] of this.#senders) {
      const rate = Math.round((sender.packets * 1000) / (now - this.#since));
      lines.push(`${describe(sender.info)}: ${sender.packets > 0 ? `${rate} fps` : 'silent'}`);
      sender.packets = 0;
      if (now - sender.heardAt > FORGET_AFTER) this.#senders.delete(key);
    }
    this.#since = now;
    if (lines.length === 0) lines.push("Nothing heard: check the sender's address and universe, and the firewall.");
    for (const [reason, count] of this.#drops) lines.push(`Dropped as ${reason}: ${count}`);
    return lines;
  }
}

function describe({ universe, source, address, priority }: PacketInfo): string {
  const sender = source === address ? address : `${source} (${address})`;
  return `Universe ${universe} from ${sender}${priority === undefined ? '' : `, priority ${priority}`}`;
}
