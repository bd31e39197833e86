// 'rx-dmx/node-dmx' as released in c27d58f. Never edit this to make a check pass.
import { EventEmitter } from 'node:events';
import type { Observable, Observer } from 'rxjs';

export declare class Animation {
  loops: number;
  filter?: Filter;
  duration: number;
  constructor({ loop, filter }?: AnimationOptions);
  add(to: Channels, duration?: number, options?: StepOptions): this;
  delay(duration: number): this;
  run(universe: UniverseLike, onFinish?: () => void): void;
  runLoop(universe: UniverseLike, onFinish?: () => void, loops?: number): this;
  stop(): void;
  reset(startTime?: number): void;
}
export interface AnimationOptions {
  readonly loop?: number;
  readonly filter?: Filter;
}
export type Channels = Record<number | string, number>;
export declare class DMX extends EventEmitter {
  static DMX: typeof DMX;
  static default: typeof DMX;
  static devices: Record<string, Device>;
  static Animation: typeof Animation;
  universes: Record<string, Universe>;
  drivers: Record<string, OldDriverClass>;
  devices: Record<string, Device>;
  animation: typeof Animation;
  constructor(options?: { readonly devices?: Record<string, Device> });
  registerDriver(name: string, driver: OldDriverClass): void;
  addUniverse(name: string, driver: string | Driver | Sink, deviceId?: string, options?: UniverseOptions): Universe;
  addUniverse<T extends DriverInstance>(name: string, driver: T): Promise<T>;
  update(name: string, channels: Channels, extraData?: unknown): void;
  updateAll(name: string, value: number): void;
  universeToObject(name: string): Channels;
  close(): Promise<void>;
}
export type { Dev };
export interface Device {
  readonly channels: readonly (string | number)[];
  readonly ranges?: Readonly<Record<string, unknown>>;
  readonly channelgroups?: readonly string[];
}
export interface DriverInstance extends UniverseLike {
  init?(): unknown;
  close?(callback: (error?: unknown) => void): unknown;
  updateAll(value: number): void;
  on?(event: 'update', listener: (channels: Channels, extraData: unknown) => void): unknown;
}
export interface StepOptions {
  readonly easing?: Easing;
  readonly from?: Channels;
}
export type { Universe };
export interface UniverseLike {
  readonly interval?: number;
  update(channels: Channels, extraData?: unknown): void;
  get(channel: number | string): number | undefined;
}
export interface UniverseOptions {
  readonly dmx_speed?: number;
  readonly universe?: number;
  readonly port?: number | string;
  readonly interface?: string;
  readonly host?: string;
  readonly debug?: boolean;
  readonly sharePort?: boolean;
  readonly [option: string]: unknown;
}
export default DMX;
export declare const devices: Record<string, Device>;
export { DMX as 'module.exports' };
type Address = number | string;
type Callback = (error: Error | null) => void;
declare class Dev extends EventEmitter {
  isOpen: boolean;
  path?: string;
  constructor(owner: Owner);
  open(callback?: Callback): void;
  close(callback?: Callback): void;
}
type Done = void | PromiseLike<unknown> | Observable<unknown>;
interface Driver extends Pacing {
  readonly name?: string;
  open?(): Done;
  write(universes: ReadonlyMap<number, Uint8Array>, info?: WriteInfo): Done;
  close?(): Done;
}
type Easing = EasingName | ((progress: number) => number);
type EasingName = 'linear' | `${'in' | 'out' | 'inOut'}${Family}`;
type Family = 'Quad' | 'Cubic' | 'Quart' | 'Quint' | 'Sine' | 'Circ' | 'Expo' | 'Back' | 'Elastic' | 'Bounce';
type Filter = (channels: Channels) => void;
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
type OldDriverClass = new (deviceId: never, options: never) => DriverInstance;
interface Owner {
  start(): void;
  close(callback?: Callback): void;
}
interface Pacing {
  readonly maxFps?: number;
  readonly keepAlive?: number;
  readonly repeats?: number;
  readonly grace?: number;
  readonly latency?: number;
  readonly allUniverses?: boolean;
}
interface Sink extends Observer<Frame | Levels>, LevelReader {
  readonly status$: Observable<SinkStatus>;
  readonly stats: SinkStats;
  close(): Promise<void>;
}
interface SinkStats {
  readonly written: number;
  readonly skipped: number;
  readonly folded: number;
  readonly lag: number;
}
interface SinkStatus {
  readonly state: 'opening' | 'open' | 'lost' | 'failed' | 'closed' | 'rejected';
  readonly device?: string;
  readonly error?: Error;
}
declare class Universe extends EventEmitter implements Observer<Frame | Levels> {
  interval?: number;
  dev?: Dev;
  constructor(output: Driver | Sink);
  get universe(): Buffer;
  set universe(bytes: Buffer);
  update(channels: Channels, extraData?: unknown): void;
  updateAll(value: number): void;
  get(address: Address): number | undefined;
  next(value: Frame | Levels): void;
  error(thrown: unknown): void;
  complete(): void;
  start(): void;
  stop(): void;
  close(callback?: (error: Error | null) => void): void;
}
interface WriteInfo {
  readonly hasEndState: boolean;
  readonly vacant?: ReadonlySet<number>;
}
export {};
