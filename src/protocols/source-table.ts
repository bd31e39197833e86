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
  /** How long a source that joins is kept out of the merge, unless its priorities for each channel come sooner. */
  readonly priorityWait: number;
}

export type Refusal = 'out-of-order' | 'too-many-sources';

/** What is known of a sender. Fields are copied from its packets: keeping those would burden the garbage collector. */
interface Source {
  readonly id: string;
  priority: number;
  sequence: number | undefined;
  isOwn: boolean;
  heardAt: number;
  /** When levels last came, or -Infinity once they have timed out. Packets of priorities do not keep them alive. */
  levelsAt: number;
  levels: Uint8Array | undefined;
  /** Newer levels, which wait for a sync packet. */
  held: { readonly sync: string; readonly levels: Uint8Array } | undefined;
  priorities: Uint8Array | undefined;
  prioritiesAt: number;
  /** Whether it has ever sent priorities, and so is expected to send more. */
  hasSentPriorities: boolean;
  /** While it is kept out of the merge: when it is let in even without its priorities. */
  waitsUntil: number | undefined;
}

/** The sources of one universe. */
export class SourceTable {
  #sources: Source[] = [];
  readonly #rules: MergeRules;
  /** The last few sources that had sent priorities and then timed out. If one comes back, it waits for them again. */
  #lostWithPriorities: string[] = [];
  /** Nothing times out before this, so most packets need not look. */
  #expiresAt = Infinity;

  constructor(rules: MergeRules) {
    this.#rules = rules;
  }

  /** Whether no source is sending levels. */
  get isEmpty(): boolean {
    return this.emptyAt === -Infinity;
  }

  /** When the last levels will have timed out, if no more come. */
  get emptyAt(): number {
    let latest = -Infinity;
    for (const { levelsAt } of this.#sources) latest = Math.max(latest, levelsAt);
    return latest + this.#rules.timeout;
  }

  /** When the next source stops waiting for its priorities. */
  get waitEndsAt(): number {
    let earliest = Infinity;
    for (const { waitsUntil = Infinity } of this.#sources) earliest = Math.min(earliest, waitsUntil);
    return earliest;
  }

  /** Whether an output of this process shares the universe with another source. */
  get mixesOwnOutput(): boolean {
    if (this.#sources.length < 2) return false;
    const own = this.#sources.filter(({ isOwn }) => isOwn).length;
    return own > 0 && own < this.#sources.length;
  }

  hasOtherThan(id: string): boolean {
    return this.#sources.some((source) => source.id !== id);
  }

  /**
   * Takes a packet, or says why not. With `sync`, its levels wait for `showHeld`. `isShowing` says that the merge is on
   * stage. A new source then waits for its priorities, or a station that drives one channel would black out the others.
   */
  add(packet: SourcePacket, now: number, isShowing: boolean, sync?: string): Refusal | undefined {
    const { id, kind, slots } = packet;
    const known = this.#sources.find((source) => source.id === id);
    if (known && this.#isLate(known, packet, now)) return 'out-of-order';
    if (kind === 'end') return void this.#remove(id);
    if (!known && !this.#makeRoom(packet.priority)) return 'too-many-sources';

    const source = known ?? this.#join(id, now, isShowing);
    source.priority = packet.priority;
    source.sequence = packet.sequence;
    source.isOwn = packet.isOwn ?? false;
    source.heardAt = now;
    if (kind === 'priorities') {
      source.priorities = slots;
      source.prioritiesAt = now;
      source.hasSentPriorities = true;
      source.waitsUntil = undefined;
    } else {
      source.levelsAt = now;
      source.held = sync === undefined ? undefined : { sync, levels: slots };
      if (sync === undefined) source.levels = slots;
    }
    this.#expiresAt = Math.min(this.#expiresAt, now + this.#rules.timeout, source.waitsUntil ?? Infinity);
    return undefined;
  }

  /** Lets the levels that wait for this sync into the merge. Tells whether there were any. */
  showHeld(sync: string): boolean {
    let hasShown = false;
    for (const source of this.#sources) {
      if (source.held?.sync === sync) {
        source.levels = source.held.levels;
        source.held = undefined;
        hasShown = true;
      }
    }
    return hasShown;
  }

  /** Forgets the sources, levels and priorities that have not been heard in time, and ends the waits that are over. */
  expire(now: number): void {
    if (now < this.#expiresAt) return;
    const { timeout } = this.#rules;
    this.#expiresAt = Infinity;
    // An end that is still to come is noted on the way, which leaves the earliest of them in `#expiresAt`.
    const isOver = (end: number): boolean => {
      if (now < end) this.#expiresAt = Math.min(this.#expiresAt, end);
      return now >= end;
    };
    for (const source of this.#sources) {
      const { heardAt, levelsAt, prioritiesAt, waitsUntil = Infinity } = source;
      if (isOver(heardAt + timeout)) this.#lose(source);
      if (isOver(levelsAt + timeout)) {
        source.levelsAt = -Infinity;
        source.levels = undefined;
        source.held = undefined;
      }
      if (isOver(prioritiesAt + timeout)) source.priorities = undefined;
      if (isOver(waitsUntil)) source.waitsUntil = undefined;
    }
  }

  /** Undefined while no source has levels to show. */
  merge(): Merged | undefined {
    const sources = this.#sources.filter(isAdmitted);
    if (sources.length > 0) return mergeSources(sources);
    // No other source is left to black out, so a desk that takes over from one that has just ended does so at once.
    for (const source of this.#sources) if (!source.hasSentPriorities) source.waitsUntil = undefined;
    const heirs = this.#sources.filter(isAdmitted);
    return heirs.length > 0 ? mergeSources(heirs) : undefined;
  }

  #join(id: string, now: number, isShowing: boolean): Source {
    const { priorityWait } = this.#rules;
    const hasSentPriorities = this.#lostWithPriorities.includes(id);
    this.#lostWithPriorities = this.#lostWithPriorities.filter((lost) => lost !== id);
    const mustWait = priorityWait > 0 && (hasSentPriorities || (isShowing && this.#sources.some(isAdmitted)));
    const source: Source = {
      id,
      priority: 0,
      sequence: undefined,
      isOwn: false,
      heardAt: now,
      levelsAt: -Infinity,
      levels: undefined,
      held: undefined,
      priorities: undefined,
      prioritiesAt: -Infinity,
      hasSentPriorities,
      waitsUntil: mustWait ? now + priorityWait : undefined,
    };
    this.#sources.push(source);
    return source;
  }

  #lose({ id, hasSentPriorities }: Source): void {
    this.#remove(id);
    if (hasSentPriorities) this.#lostWithPriorities = [...this.#lostWithPriorities, id].slice(-this.#rules.maxSources);
  }

  #remove(id: string): void {
    this.#sources = this.#sources.filter((source) => source.id !== id);
  }

  /** A full table gives up its lowest priority for a higher one. */
  #makeRoom(priority: number): boolean {
    if (this.#sources.length < this.#rules.maxSources) return true;
    const lowest = this.#sources.reduce((a, b) => (b.priority < a.priority ? b : a));
    if (lowest.priority >= priority) return false;
    this.#remove(lowest.id);
    return true;
  }

  /** E1.31's rule: a repeat, or up to 19 behind, is late. Further behind is a new start. */
  #isLate({ sequence: last, heardAt }: Source, { sequence }: SourcePacket, now: number): boolean {
    if (sequence === undefined || last === undefined) return false;
    return now - heardAt < this.#rules.sequenceTimeout && ((last - sequence) & 255) < 20;
  }
}

function isAdmitted(source: Source): source is Source & SourceLevels {
  return source.levels !== undefined && source.waitsUntil === undefined;
}
