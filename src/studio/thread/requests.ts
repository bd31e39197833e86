// What the thread that feeds the devices asks of a show's thread, and what it is told.
import type { Look } from '../../core/levels/look.js';
import type { PixelWiring } from '../../core/pixels/pixel-map.js';
import type { Light, Scene } from '../../preview/messages.js';
import type { Outline } from '../messages.js';

/** A tick of the show's clock. */
export interface Move {
  /** In milliseconds, even for a show in beats. */
  readonly position: number;
  /** When it was there, in real milliseconds. */
  readonly millis: number;
  /** Whether the show starts afresh here, with nothing left of what it drove before. */
  readonly isJump?: boolean;
}

/** What some frames put on the wire, as finished bytes: at rest where nothing drives, and with virtual dimmers in. */
export interface Batch {
  /** In order, each with only the channels that it forces. That of a blackout cuts off those before it. */
  readonly endStates: { readonly millis: number; readonly look: Look; readonly isCut?: boolean }[];
  /** The newest bytes of those that changed. */
  readonly universes: Map<number, Uint8Array>;
  /** The position at which the show's stream completed, if it has. */
  readonly endedAt?: number;
}

export interface LoadedShow {
  readonly outline: Outline;
  readonly scene: Scene;
  readonly pixels: readonly PixelWiring[];
  /** The path of the song. */
  readonly audio?: string;
}

export interface RenderJob {
  readonly path: string;
  readonly duration?: number;
  readonly step?: number;
  readonly channelsPerUniverse?: number;
  readonly channels?: readonly string[];
}

export interface RenderProgress {
  readonly position: number;
  readonly duration?: number;
  readonly isDone: boolean;
}

/** Each gets one answer, in order. */
export interface Requests {
  /** Is answered once the thread has started. */
  ready(): void;
  load(code: string, file: string): Promise<LoadedShow>;
  move(moves: readonly Move[]): Batch;
  lights(universes: ReadonlyMap<number, Uint8Array>): Light[];
  /** Renders for a moment. The first call starts the job. */
  render(job: RenderJob): RenderProgress;
}

export type Request = { [Name in keyof Requests]: { name: Name; args: Parameters<Requests[Name]> } }[keyof Requests];

export type Reply =
  | { readonly answer: unknown }
  /** Frames that came between ticks, from a live event. */
  | { readonly batch: Batch }
  | { readonly failure: { readonly message: string; readonly stack: string } };

/** What a compiled show is called in stack traces. */
export const SCRIPT_NAME = 'rx-dmx-show';
