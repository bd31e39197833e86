import { defer, filter, map, type OperatorFunction } from 'rxjs';
import { checkDuration, checkInteger, checkOptions } from '../../core/check.js';
import type { MidiEvent } from '../../core/music/midi-event.js';
import type { CueCommand } from '../../playback/players/cues.js';
import { ALL_CALL, decodeShowControl } from '../../protocols/midi/show-control.js';

/** Options of `showControl`. */
export interface ShowControlOptions {
  /** The device number to answer to, 0-111, or several, with groups as 112-126. Default: any. */
  readonly device?: number | readonly number[];
  /** The number of the cue list to answer for. Messages that name no list always count. Default: any. */
  readonly list?: number;
}

/**
 * Turns MIDI Show Control for lighting into the commands of `cueList`. GO and TIMED_GO go, to their cue if they name
 * one; STOP pauses; RESUME resumes; LOAD chooses the cue of the next GO. Other messages are ignored.
 *
 * ```text
 * events          --GO----GO 1.5--------STOP---
 * showControl()   --go----{goTo: 1.5}---pause--
 * ```
 *
 * @example midiInput('QLab').pipe(showControl({ device: 1 }), cueList(clock(), cues))
 */
export function showControl(options: ShowControlOptions = {}): OperatorFunction<MidiEvent, CueCommand> {
  checkOptions('showControl', options, ['device', 'list']);
  const devices = options.device === undefined ? undefined : [options.device].flat();
  devices?.forEach((device) => checkInteger('device of showControl', device, 0, ALL_CALL));
  if (options.list !== undefined) checkDuration('list of showControl', options.list);

  return (events$) =>
    defer(() => {
      let loaded: string | undefined;

      function toCommand(event: MidiEvent): CueCommand | undefined {
        const message = event.type === 'sysex' ? decodeShowControl(event.data) : undefined;
        if (!message) return undefined;
        const { device, command, cue, list } = message;
        if (devices && device !== ALL_CALL && !devices.includes(device)) return undefined;
        if (options.list !== undefined && list !== undefined && Number(list) !== options.list) return undefined;
        if (command === 'stop') return 'pause';
        if (command === 'resume') return 'resume';
        const target = cue ?? loaded;
        loaded = command === 'load' ? target : undefined;
        if (command === 'load') return undefined;
        // A cue such as 1.2.3 is no number, and can only be a name.
        return target === undefined ? 'go' : { goTo: Number.isNaN(Number(target)) ? target : Number(target) };
      }

      return events$.pipe(
        map(toCommand),
        filter((command) => command !== undefined),
      );
    });
}
