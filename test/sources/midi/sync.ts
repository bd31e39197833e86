// For the tests of toMidiClock and toMidiTimecode.

/** Commands for a transport or a beat clock. */
export const play = (clock) => clock.play();
export const pause = (clock) => clock.pause();
export const seekTo = (position: number) => (clock) => clock.seek(position);

export const gapsOf = (times: number[]) => times.slice(1).map((time, i) => time - times[i]);
