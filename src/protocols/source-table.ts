import { mergeSources, type Merged, type SourceLevels } from './merge-sources.js';

/** What one source says about one universe. */
export interface SourcePacket {
  readonly id: string;
  /** What `slots` holds: levels, a priority for each channel, or nothing, as the source has ended. */
  readonly kind: 'levels' | 'priorities' | 'end';
  readonly slots: Uint8Array;
  readonly priority: number;
  /** Absent where the source does not count its packets. */
  readonly sequence?: number;
  /** Whether an output of this process sent it. */
  readonly isOwn?: boolean;
}

/** How a protocol merges. Times are in milliseconds. */
export interface MergeRules {
  readonly maxSources: number;
  /** A source that is silent for this long has gone. */
  readonly timeout: number;
  /** After this long any sequence number is accepted, as the source may have restarted. */
  readonly sequenceTimeout: number;
}

export type Refusal = 'out-of-order' | 'too-many-sources';

interface Source {
  last: SourcePacket;
  heardAt: number;
  levels?: Uint8Array;
  /** Newer levels, which wait for a sync packet. */
  held?: { readonly sync: string; readonly levels: Uint8Array };
  priorities?: { readonly slots: Uint8Array; readonly heardAt: number };
}

/** The sources of one universe. */
export class SourceTable {
  readonly #sources = new Map<string, Source>();
  readonly #rules: MergeRules;

  constructor(rules: MergeRules) {
    this.#rules = rules;
  }

  get size(): number {
    return this.#sources.size;
  }

  /** When the last source will have gone, if none is heard again. */
  get emptyAt(): number {
    let heardAt = -Infinity;
    for (const source of this.#sources.values()) heardAt = Math.max(heardAt, source.heardAt);
    return heardAt + this.#rules.timeout;
  }

  /** Whether an output of this process shares the universe with another source. */
  get mixesOwnOutput(): boolean {
    if (this.#sources.size < 2) return false;
    const own = [...this.#sources.values()].filter(({ last }) => last.isOwn).length;
    return own > 0 && own < this.#sources.size;
  }

  hasOtherThan(id: string): boolean {
    return this.#sources.size > (this.#sources.has(id) ? 1 : 0);
  }

  /** Takes a packet, or says why not. With `sync`, its levels wait for `showHeld`. */
  add(packet: SourcePacket, now: number, sync?: string): Refusal | undefined {
    const { id, kind, slots } = packet;
    const known = this.#sources.get(id);
    if (known && this.#isLate(known, packet, now)) return 'out-of-order';
    if (kind === 'end') return void this.#sources.delete(id);
    if (!known && !this.#makeRoom(packet.priority)) return 'too-many-sources';

    const source = known ?? { last: packet, heardAt: now };
    this.#sources.set(id, source);
    [source.last, source.heardAt] = [packet, now];
    if (kind === 'priorities') source.priorities = { slots, heardAt: now };
    else if (sync !== undefined) source.held = { sync, levels: slots };
    else [source.levels, source.held] = [slots, undefined];
    return undefined;
  }

  /** Lets the levels that wait for this sync into the merge. Tells whether there were any. */
  showHeld(sync: string): boolean {
    let hasShown = false;
    for (const source of this.#sources.values()) {
      if (source.held?.sync === sync) [source.levels, source.held, hasShown] = [source.held.levels, undefined, true];
    }
    return hasShown;
  }

  /** Forgets the sources, and the priorities of channels, that have not been heard in time. */
  expire(now: number): void {
    for (const [id, source] of this.#sources) {
      if (now >= source.heardAt + this.#rules.timeout) this.#sources.delete(id);
      if (source.priorities && now >= source.priorities.heardAt + this.#rules.timeout) source.priorities = undefined;
    }
  }

  /** Undefined while no source has levels. */
  merge(): Merged | undefined {
    const sources: SourceLevels[] = [];
    for (const { last, levels, priorities } of this.#sources.values()) {
      if (levels) sources.push({ levels, priority: last.priority, priorities: priorities?.slots });
    }
    return sources.length > 0 ? mergeSources(sources) : undefined;
  }

  /** A full table gives up its lowest priority for a higher one. */
  #makeRoom(priority: number): boolean {
    if (this.#sources.size < this.#rules.maxSources) return true;
    const packets = [...this.#sources.values()].map(({ last }) => last);
    const lowest = packets.reduce((a, b) => (b.priority < a.priority ? b : a));
    return lowest.priority < priority && this.#sources.delete(lowest.id);
  }

  /** E1.31's rule: a repeat, or up to 19 behind, is late. Further behind is a new start. */
  #isLate({ last, heardAt }: Source, { sequence }: SourcePacket, now: number): boolean {
    if (sequence === undefined || last.sequence === undefined) return false;
    return now - heardAt < this.#rules.sequenceTimeout && ((last.sequence - sequence) & 255) < 20;
  }
}
