export { createSink, type Sink } from './create-sink.js';
export type { SinkOptions } from './outlets.js';
export type { Output } from './routes.js';
export type { SinkStats, SinkStatus } from './status.js';
export { writeTo } from './write-to.js';
