/** A key goes down or up. A note-on with velocity 0 arrives as a note-off. */
export interface NoteEvent {
  readonly type: 'noteOn' | 'noteOff';
  readonly time: number;
  /** 1-16. */
  readonly channel: number;
  /** 0-127; middle C is 60. */
  readonly note: number;
  /** 0-127. */
  readonly velocity: number;
}

/** A controller moves. */
export interface ControlChangeEvent {
  readonly type: 'controlChange';
  readonly time: number;
  /** 1-16. */
  readonly channel: number;
  /** 0-127. */
  readonly controller: number;
  /** 0-127. */
  readonly value: number;
  /** On controllers 0-31 and their fine halves, 32-63: the pair's value so far, 0-16383. */
  readonly value14?: number;
}

/** A MIDI message, with its `time`: real milliseconds if it is live, or the clock's time if it is from a file. */
export type MidiEvent = NoteEvent | ControlChangeEvent;
