/**
 * Virtual time, a driver that records, and the bytes of a frame, for tests.
 *
 * @module rx-dmx/testing
 */
export { marbles, type FrameExpectation, type MarbleHelpers, type MarbleLevels } from './marbles.js';
export { onTheWire } from './on-the-wire.js';
export {
  recordingDriver,
  type RecordedWrite,
  type RecordingDriver,
  type RecordingDriverOptions,
} from './recording-driver.js';
