export { timecodeToMs, type TimecodeRate } from '../protocols/timecode.js';
export { followMidiClock } from './follow-midi-clock.js';
export { followMidiTimecode } from './follow-midi-timecode.js';
export type { FollowOptions } from './followed-clock.js';
