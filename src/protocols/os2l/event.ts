/** A beat of the track that a DJ program is playing. */
export interface Os2lBeat {
  readonly type: 'beat';
  /** Its arrival, in real milliseconds. */
  readonly time: number;
  readonly bpm?: number;
  /** Its number in the track: a multiple of 4 starts a bar, and one of 16 a phrase. */
  readonly position?: number;
  /** How strong it is, as the program gives it. */
  readonly strength?: number;
  /** Whether the tempo or the position has just changed, as on a new track. */
  readonly isChange: boolean;
}

/** A button of a DJ program goes down or up. */
export interface Os2lButton {
  readonly type: 'button';
  readonly time: number;
  readonly name: string;
  readonly page?: string;
  readonly isOn: boolean;
}

/** A numbered command of a DJ program, such as a knob sends. */
export interface Os2lCommand {
  readonly type: 'command';
  readonly time: number;
  readonly id: number;
  /** A percentage. */
  readonly value: number;
}

/** What `os2lInput` emits. */
export type Os2lEvent = Os2lBeat | Os2lButton | Os2lCommand;

/** Reads one JSON object. `'other'` is a kind of message that is of no use to a show. Never throws. */
export function decodeOs2l(json: string, time: number): Os2lEvent | 'other' | 'malformed' {
  let fields: Record<string, unknown>;
  try {
    fields = Object(JSON.parse(json)) as typeof fields;
  } catch {
    return 'malformed';
  }
  const { evt, name, page, state } = fields;
  if (evt === 'beat') {
    const [bpm, position, strength] = [fields.bpm, fields.pos, fields.strength].map(toNumber);
    return { type: 'beat', time, bpm, position, strength, isChange: fields.change === true };
  }
  if (evt === 'btn') {
    if (typeof name !== 'string' || (state !== 'on' && state !== 'off')) return 'malformed';
    return { type: 'button', time, name, page: typeof page === 'string' ? page : undefined, isOn: state === 'on' };
  }
  if (evt === 'cmd') {
    const [id, value] = [fields.id, fields.param ?? 0].map(toNumber);
    return id === undefined || value === undefined ? 'malformed' : { type: 'command', time, id, value };
  }
  return typeof evt === 'string' ? 'other' : 'malformed';
}

/** Some senders put their numbers in quotes. */
function toNumber(field: unknown): number | undefined {
  const number = typeof field === 'string' ? Number.parseFloat(field) : field;
  return Number.isFinite(number) ? (number as number) : undefined;
}
