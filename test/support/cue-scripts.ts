import type { CueCommand } from 'rx-dmx';

/** The commands of a cue list, each at its time in milliseconds. */
export type Script = [time: number, command: CueCommand][];

export const gos = (...times: number[]): Script => times.map((time) => [time, 'go']);
