// 'rx-dmx/node-dmx/anim' as released in c27d58f. Never edit this to make a check pass.

export default Animation;
export { Animation as 'module.exports' };
declare class Animation {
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
interface AnimationOptions {
  readonly loop?: number;
  readonly filter?: Filter;
}
type Channels = Record<number | string, number>;
type Easing = EasingName | ((progress: number) => number);
type EasingName = 'linear' | `${'in' | 'out' | 'inOut'}${Family}`;
type Family = 'Quad' | 'Cubic' | 'Quart' | 'Quint' | 'Sine' | 'Circ' | 'Expo' | 'Back' | 'Elastic' | 'Bounce';
type Filter = (channels: Channels) => void;
interface StepOptions {
  readonly easing?: Easing;
  readonly from?: Channels;
}
interface UniverseLike {
  readonly interval?: number;
  update(channels: Channels, extraData?: unknown): void;
  get(channel: number | string): number | undefined;
}
export {};
