// What the thread that feeds the devices asks of a show's thread, and what it is told.
import type { Slot } from '../../core/levels/address.js';
import type { UniverseBits } from '../../core/levels/channels.js';
import type { Part } from '../../core/levels/part.js';
import type { PixelWiring } from '../../core/pixels/pixel-map.js';
import type { ProgramNews } from '../../io/thread-programs.js';
import type { Light, Scene } from '../../preview/messages.js';
import type { CueStep } from '../desk/cue-log.js';
import type { ControlValue, CueShowOutline, DeskOutline } from '../desk/messages.js';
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

/** What the operator has done, up to the real time `now`. */
export interface Orders {
  readonly now: number;
  /** Each move of a control, in order. */
  readonly values: readonly (readonly [name: string, value: ControlValue])[];
  readonly steps: readonly CueStep<number>[];
  /** How far the live cue's show is behind its go, in keeping to its song. */
  readonly lag?: number;
  /** Whether they tell a new save of what the one before has already shown. */
  readonly isBriefing?: boolean;
  /** Whether the steps are all that there are, and take the place of those that were sent before. */
  readonly isAfresh?: boolean;
}

/** A universe as an end state has it, and the channels of it that must be seen. */
export interface Forced extends UniverseBits {
  readonly bytes: Uint8Array;
}

/** What some frames put on the wire, as finished bytes: at rest where nothing drives, and with virtual dimmers in. */
export interface Batch {
  /** In order. That of a blackout cuts off those before it. */
  readonly endStates: { readonly millis: number; readonly forced: readonly Forced[]; readonly isCut?: boolean }[];
  /** The newest bytes of those that changed. */
  readonly universes: Map<number, Uint8Array>;
  /** For those of them that have 16-bit pairs: which channels these are, as a layout has it. */
  readonly pairs: Map<number, Int16Array>;
  /** The level of the master that the bytes have already. */
  readonly master: number;
  /** The position at which the show's stream completed, if it has. */
  readonly endedAt?: number;
  readonly showEnd?: ShowEnd;
}

/** The show of the cue that went at the time `at` has ended at a position, or has failed there. */
export interface ShowEnd {
  readonly at: number;
  readonly position: number;
  readonly problem?: string;
}

export type CueShowFacts = Omit<CueShowOutline, 'path' | 'stamp'> & { readonly stack?: string };

/** The channels of a rig that a master scales in finished bytes: dimmers, and all that lie under a virtual dimmer. */
export interface Intensity {
  readonly universes: readonly UniverseBits[];
  readonly parts?: ReadonlyMap<Slot, Part>;
}

export interface LoadedShow {
  readonly outline: Outline;
  readonly desk: DeskOutline;
  readonly hasOnlyCues: boolean;
  readonly hasCorrection: boolean;
  /** Absent if it has no rig. */
  readonly intensity?: Intensity;
  readonly scene: Scene;
  readonly pixels: readonly PixelWiring[];
  /** The path of the song. */
  readonly audio?: string;
}

export interface RenderJob {
  readonly path: string;
  readonly duration?: number;
  readonly step?: number;
  readonly channelsPerUniverse?: readonly number[];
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
  /** Loads the show of the cue at a place: a compiled show file, or with no `code` a recording. */
  loadCue(index: number, path: string, code?: string): Promise<CueShowFacts>;
  move(moves: readonly Move[], orders?: Orders): Batch;
  lights(universes: ReadonlyMap<number, Uint8Array>): Light[];
  /** Renders for a moment. The first call starts the job. */
  render(job: RenderJob): RenderProgress;
}

export type Request = { [Name in keyof Requests]: { name: Name; args: Parameters<Requests[Name]> } }[keyof Requests];

export type Reply =
  | { readonly answer: unknown }
  /** Frames that came between ticks, from a live event. */
  | { readonly batch: Batch }
  | { readonly control: string; readonly value: ControlValue }
  | { readonly program: ProgramNews }
  | { readonly failure: { readonly message: string; readonly stack: string } };

/** What a compiled show is called in stack traces. */
export const SCRIPT_NAME = 'rx-dmx-show';
export const CUE_SCRIPT_NAME = 'rx-dmx-cue';
