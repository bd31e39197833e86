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

/** A patch is chosen. */
export interface ProgramChangeEvent {
  readonly type: 'programChange';
  readonly time: number;
  /** 1-16. */
  readonly channel: number;
  /** 0-127. */
  readonly program: number;
}

/** The pitch wheel moves. */
export interface PitchBendEvent {
  readonly type: 'pitchBend';
  readonly time: number;
  /** 1-16. */
  readonly channel: number;
  /** -8192 to 8191; 0 at rest. */
  readonly value: number;
}

/** The pressure on held keys changes. */
export interface AftertouchEvent {
  readonly type: 'aftertouch';
  readonly time: number;
  /** 1-16. */
  readonly channel: number;
  /** 0-127; absent if the pressure is for the whole channel. */
  readonly note?: number;
  /** 0-127. */
  readonly value: number;
}

/** A pulse of MIDI clock (24 to the beat), a press on the transport, or a system reset. */
export interface RealTimeEvent {
  readonly type: 'clock' | 'start' | 'continue' | 'stop' | 'reset';
  readonly time: number;
}

/** The sequencer moves to a place in its song. */
export interface SongPositionEvent {
  readonly type: 'songPosition';
  readonly time: number;
  /** From the start of the song, 0-16383; four make a beat. */
  readonly sixteenths: number;
}

/** The sequencer chooses a song. */
export interface SongSelectEvent {
  readonly type: 'songSelect';
  readonly time: number;
  /** 0-127. */
  readonly song: number;
}

/** An eighth of a MIDI timecode. */
export interface QuarterFrameEvent {
  readonly type: 'quarterFrame';
  readonly time: number;
  /** 0-7. */
  readonly piece: number;
  /** 0-15. */
  readonly value: number;
}

/** A system exclusive message. */
export interface SysexEvent {
  readonly type: 'sysex';
  readonly time: number;
  /** Without the F0 and F7 around it. */
  readonly data: Uint8Array;
}

/** A file's tempo changes. */
export interface TempoEvent {
  readonly type: 'tempo';
  readonly time: number;
  /** Quarter notes a minute. */
  readonly bpm: number;
}

/** A file's metre changes: 6/8 has numerator 6 and denominator 8. */
export interface TimeSignatureEvent {
  readonly type: 'timeSignature';
  readonly time: number;
  readonly numerator: number;
  readonly denominator: number;
}

/** Words at a place in a file. */
export interface MidiTextEvent {
  readonly type: 'marker' | 'cuePoint' | 'lyric' | 'text' | 'trackName';
  readonly time: number;
  readonly text: string;
}

/** A MIDI message, with its `time`: real milliseconds if it is live, or the clock's time if it is from a file. */
export type MidiEvent =
  | NoteEvent
  | ControlChangeEvent
  | ProgramChangeEvent
  | PitchBendEvent
  | AftertouchEvent
  | RealTimeEvent
  | SongPositionEvent
  | SongSelectEvent
  | QuarterFrameEvent
  | SysexEvent
  | TempoEvent
  | TimeSignatureEvent
  | MidiTextEvent;
