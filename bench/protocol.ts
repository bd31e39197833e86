// What the benchmark's processes share.
export const FPS = 40;
export const HOST = '127.0.0.1';
/** Where channels 1 and 2 are in an ArtDmx packet. */
export const PROBE_OFFSET = 18;

/** Milliseconds on the system's monotonic clock, which is the same in every process. */
export const now = (): number => Number(process.hrtime.bigint()) / 1e6;

export interface Job {
  readonly port: number;
  /** How many universes, layers' universes, pixels, steps or animations. */
  readonly size: number;
}

/** Starts sending. What it returns is called at the end of the run, for any figures of its own. */
export type Sender = (job: Job) => void | (() => number[]) | Promise<void | (() => number[])>;

export interface SenderReport {
  readonly seconds: number;
  /** User and system time. */
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
  readonly figures: number[];
}

/** A bare socket that counts packets or times them, one that counts in batches, or an input, alone or in a mix. */
export type Receiver = 'counting' | 'draining' | 'timing' | 'artnet' | 'sacn' | 'mixByLatest' | 'mixWithRig';

export interface ReceiverReport {
  packets: number;
  /** Besides those: packets that found its buffer full, and packets that an input dropped. */
  readonly overflowed: number;
  refused: number;
  /** Its own user and system time. */
  readonly receiverSeconds: number;
  /** The time of each packet, and its channels 1 and 2 as one number. */
  readonly arrivals: [time: number, value: number][];
}

/** A time as a 16-bit level, in steps of 20 µs, so that a packet can carry the time at which it was worked out. */
export const stampOf = (time: number): number => Math.floor(time * 50) % 65_536;
export const ageOf = (stamp: number, arrival: number): number => ((stampOf(arrival) - stamp + 65_536) % 65_536) / 50;
