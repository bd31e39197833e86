/** What one source last said about one universe. */
export interface SourceLevels {
  readonly priority: number;
  /** Absent where the source does not count its packets. */
  readonly sequence?: number;
  readonly slots: Uint8Array;
  /** When it arrived, in milliseconds. */
  readonly time: number;
}

/** How a protocol merges. Times are in milliseconds. */
export interface MergeRules {
  readonly maxSources: number;
  /** A source that is silent for this long has gone. */
  readonly timeout: number;
  /** After this long any sequence number is accepted, as the source may have restarted. */
  readonly sequenceTimeout: number;
}

/** The sources of one universe. The highest priority wins, and among equals the highest level of each channel. */
export class SourceTable {
  readonly #sources = new Map<string, SourceLevels>();
  readonly #rules: MergeRules;

  constructor(rules: MergeRules) {
    this.#rules = rules;
  }

  /** Takes a packet, or says why not. A full table gives up its lowest priority for a higher one. */
  add(id: string, levels: SourceLevels): 'out-of-order' | 'too-many-sources' | undefined {
    this.#expire(levels.time);
    if (this.#isLate(id, levels)) return 'out-of-order';
    if (!this.#sources.has(id) && this.#sources.size >= this.#rules.maxSources) {
      const [lowestId, lowest] = [...this.#sources].reduce((a, b) => (b[1].priority < a[1].priority ? b : a));
      if (lowest.priority >= levels.priority) return 'too-many-sources';
      this.#sources.delete(lowestId);
    }
    this.#sources.set(id, levels);
    return undefined;
  }

  /** Forgets a source that says it has ended, unless that packet is itself late. */
  remove(id: string, levels: SourceLevels): 'out-of-order' | undefined {
    this.#expire(levels.time);
    if (this.#isLate(id, levels)) return 'out-of-order';
    this.#sources.delete(id);
    return undefined;
  }

  /** The merged levels, which must not be changed; undefined with no source. */
  merge(): Uint8Array | undefined {
    const sources = [...this.#sources.values()];
    if (sources.length < 2) return sources.at(0)?.slots;
    const top = Math.max(...sources.map(({ priority }) => priority));
    const merged = new Uint8Array(512);
    for (const { priority, slots } of sources) {
      if (priority === top) for (let i = 0; i < slots.length; i++) merged[i] = Math.max(merged[i], slots[i]);
    }
    return merged;
  }

  #expire(now: number): void {
    for (const [id, { time }] of this.#sources) if (now - time >= this.#rules.timeout) this.#sources.delete(id);
  }

  /** E1.31's rule: a repeat, or up to 19 behind, is late. Further behind is a new start. */
  #isLate(id: string, { sequence, time }: SourceLevels): boolean {
    const last = this.#sources.get(id);
    if (sequence === undefined || last?.sequence === undefined) return false;
    return time - last.time < this.#rules.sequenceTimeout && ((last.sequence - sequence) & 255) < 20;
  }
}
