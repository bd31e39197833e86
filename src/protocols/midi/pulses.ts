/** MIDI clock counts pulses, and a song position sixteenths. */
export const PULSES_PER_BEAT = 24;
export const PULSES_PER_SIXTEENTH = 6;
