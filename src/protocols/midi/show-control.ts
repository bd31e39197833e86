/** A MIDI Show Control message for lighting. */
export interface ShowControlMessage {
  readonly device: number;
  readonly command: 'go' | 'stop' | 'resume' | 'load';
  /** Digits and points, such as '1.5'. Absent if the sender names none. */
  readonly cue?: string;
  readonly list?: string;
}

/** As a device: everyone. As a format: equipment of any kind. */
export const ALL_CALL = 0x7f;
const [REAL_TIME, SHOW_CONTROL, TIMED_GO] = [0x7f, 2, 4];
/** Formats from 1 to this are kinds of lighting. */
const LAST_LIGHTING = 0x0f;
const COMMANDS = [undefined, 'go', 'stop', 'resume', 'go', 'load'] as const;
/** The standard's limit, without the F0 and F7. */
const MAX_BYTES = 126;
const TIME_BYTES = 5;

/** Reads system exclusive data. Undefined for any other message, another command, or a cue that is no number. */
export function decodeShowControl(data: Uint8Array): ShowControlMessage | undefined {
  const [universal, device, kind, format, code] = data;
  const isLighting = format === ALL_CALL || (format >= 1 && format <= LAST_LIGHTING);
  const command = COMMANDS[code];
  const start = code === TIMED_GO ? 5 + TIME_BYTES : 5;
  if (universal !== REAL_TIME || kind !== SHOW_CONTROL || !isLighting || !command) return undefined;
  if (data.length < start || data.length > MAX_BYTES) return undefined;
  const fields = String.fromCharCode(...data.subarray(start)).split('\0', 2);
  const [cue, list] = fields.map((field) => field.trim() || undefined);
  const isNumber = (field = '0'): boolean => /^[\d.]+$/.test(field) && /\d/.test(field);
  return isNumber(cue) && isNumber(list) ? { device, command, cue, list } : undefined;
}
