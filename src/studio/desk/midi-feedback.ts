import type { MidiEvent } from '../../core/music/midi-event.js';
import type { LiveDesk } from './live-desk.js';
import type { ControlOutline, ControlValue } from './messages.js';

const [NOTE_ON, CONTROL, FULL] = [0x90, 0xb0, 127];

/** What one pad or fader should show. */
interface Sign {
  readonly status: number;
  readonly number: number;
  readonly value: number;
  readonly isFader: boolean;
  readonly control: ControlOutline;
}

/** What a controller's pads and faders show of a desk, as the messages that keep them true. */
export class MidiFeedback {
  readonly #desk: LiveDesk;
  #shown = new Map<number, Sign>();

  constructor(desk: LiveDesk) {
    this.#desk = desk;
  }

  /** The messages for all that has changed. `cause` is what the controller has just sent, if that is the reason. */
  update(cause?: MidiEvent): number[][] {
    const before = this.#shown;
    const now = this.#signs();
    this.#shown = now;
    const left = [...before].filter(([key]) => !now.has(key)).map(([, sign]) => sign);
    const due = [...now].filter(([key, sign]) => {
      const isChanged = before.get(key)?.value !== sign.value;
      // A motor would fight the hand on its own fader. And many pads light while they are down, whatever they were told.
      return cause && isFrom(sign, cause) ? !sign.isFader : isChanged;
    });
    return [...darken(left), ...due.map(([, { status, number, value }]) => [status, number, value])];
  }

  /** The messages that put out the pads. The next `update` then gives everything, as a new controller needs. */
  clear(): number[][] {
    const signs = [...this.#shown.values()];
    this.#shown.clear();
    return darken(signs);
  }

  #signs(): Map<number, Sign> {
    const signs = new Map<number, Sign>();
    for (const control of this.#desk.outline.controls) {
      for (const sign of signsOf(control, this.#desk.valueOf(control))) {
        const key = sign.status * 128 + sign.number;
        if (sign.number <= FULL && sign.value > (signs.get(key)?.value ?? -1)) signs.set(key, sign);
      }
    }
    return signs;
  }
}

function signsOf(control: ControlOutline, value: ControlValue): Sign[] {
  const { kind, note, cc, channel = 1, options = [] } = control;
  const signs: Sign[] = [];
  const add = (type: number, number: number, level: number, isFader = false): void =>
    void signs.push({ status: type + channel - 1, number, value: Math.round(level * FULL), isFader, control });
  if (kind === 'choice') {
    if (note !== undefined) options.forEach((option, i) => add(NOTE_ON, note + i, Number(option === value)));
    if (cc !== undefined) add(CONTROL, cc, (options.indexOf(value as string) + 0.5) / options.length, true);
  } else {
    if (note !== undefined && kind !== 'slider') add(NOTE_ON, note, Number(value));
    if (cc !== undefined) add(CONTROL, cc, Number(value), kind === 'slider');
  }
  return signs;
}

function isFrom({ status, number, control }: Sign, event: MidiEvent): boolean {
  if (!('channel' in event) || (control.channel ?? event.channel) !== event.channel) return false;
  if (status >= CONTROL) return event.type === 'controlChange' && event.controller === number;
  return (event.type === 'noteOn' || event.type === 'noteOff') && event.note === number;
}

function darken(signs: readonly Sign[]): number[][] {
  return signs.filter(({ value, isFader }) => value > 0 && !isFader).map(({ status, number }) => [status, number, 0]);
}
