export { beatClock, type BeatClockOptions } from './beat-clock.js';
export { clock, type ClockOptions } from './clock.js';
export { animationFrameClock, type AnimationFrameSource } from './loop/animation-frame-clock.js';
export { transport, type Transport, type TransportOptions, type TransportState } from './transport.js';
