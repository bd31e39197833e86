// 'rx-dmx/node-dmx/easing' as released in c27d58f. Never edit this to make a check pass.

declare const _default: { ease: Record<EasingName, Ease> };
export default _default;
export declare const ease: Record<EasingName, Ease>;
type Ease = (elapsed: number, start: number, change: number, duration: number) => number;
type EasingName = 'linear' | `${'in' | 'out' | 'inOut'}${Family}`;
type Family = 'Quad' | 'Cubic' | 'Quart' | 'Quint' | 'Sine' | 'Circ' | 'Expo' | 'Back' | 'Elastic' | 'Bounce';
export {};
