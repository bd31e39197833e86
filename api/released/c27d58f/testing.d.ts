// 'rx-dmx/testing' as released in c27d58f. Never edit this to make a check pass.
import type { Observable } from 'rxjs';
import type { RunHelpers, TestScheduler } from 'rxjs/testing';

export interface FrameExpectation {
  toBe(diagram: string, levels: MarbleLevels): void;
  only(...channels: readonly (Address | Levels)[]): Pick<FrameExpectation, 'toBe'>;
}
export interface MarbleHelpers extends RunHelpers {
  readonly scheduler: TestScheduler;
  readonly frames: (diagram: string, levels: MarbleLevels) => Observable<Frame>;
  readonly expectFrames: (actual$: Observable<Frame | Levels>, subscription?: string) => FrameExpectation;
}
export type MarbleLevels = Readonly<Record<string, Levels>>;
export interface RecordedWrite {
  readonly time: number;
  readonly universes: ReadonlyMap<number, Uint8Array>;
}
export interface RecordingDriver extends Driver {
  writeTime: number;
  fault: Error | 'hang' | undefined;
  readonly isOpen: boolean;
  readonly writes: readonly RecordedWrite[];
  history(address: Address): [time: number, level: number][];
}
export interface RecordingDriverOptions extends Pacing {
  readonly name?: string;
  readonly writeTime?: number;
}
export declare function marbles<T>(test: (helpers: MarbleHelpers) => T): T;
export declare function onTheWire(frame: Frame | Levels, address: Address): number;
export declare function recordingDriver(options?: RecordingDriverOptions): RecordingDriver;
type Address = number | string;
type Done = void | PromiseLike<unknown> | Observable<unknown>;
interface Driver extends Pacing {
  readonly name?: string;
  open?(): Done;
  write(universes: ReadonlyMap<number, Uint8Array>, info?: WriteInfo): Done;
  close?(): Done;
}
interface Frame extends LevelReader {
  readonly time: number;
  readonly isEndState: boolean;
  toLevels(): Record<string, number>;
}
interface LevelReader {
  get(address: Address): number | undefined;
}
type Levels = {
  readonly [address: Address]: number | ArrayLike<number> | undefined;
};
interface Pacing {
  readonly maxFps?: number;
  readonly keepAlive?: number;
  readonly repeats?: number;
  readonly grace?: number;
  readonly latency?: number;
  readonly allUniverses?: boolean;
}
interface WriteInfo {
  readonly hasEndState: boolean;
  readonly vacant?: ReadonlySet<number>;
}
export {};
