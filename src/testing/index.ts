/**
 * Virtual time, and a driver that records, for tests.
 *
 * @module rx-dmx/testing
 */
export { marbles, type FrameExpectation, type MarbleHelpers, type MarbleLevels } from './marbles.js';
export {
  recordingDriver,
  type RecordedWrite,
  type RecordingDriver,
  type RecordingDriverOptions,
} from './recording-driver.js';
