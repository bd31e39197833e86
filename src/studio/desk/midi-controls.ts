import type { ControlChangeEvent, MidiEvent, NoteEvent } from '../../core/music/midi-event.js';
import type { LiveDesk } from './live-desk.js';
import type { ControlOutline } from './messages.js';

const FULL = 127;
/** A switch or a pedal is down from here up. */
const DOWN = 64;
/** A knob this many steps from its slider agrees with it: a motor fader or an encoder reports only once it has moved. */
const NEAR = 2;

/** What the pads and knobs of one controller do to a desk. */
export class MidiControls {
  readonly #desk: LiveDesk;
  /** Where each knob or switch was last heard to be, by channel and number. */
  readonly #positions = new Map<string, number>();
  /** The buttons that each pad holds. They are kept by name, as a save may give the pad to another before it comes up. */
  readonly #held = new Map<string, Set<string>>();

  constructor(desk: LiveDesk) {
    this.#desk = desk;
  }

  take(event: MidiEvent): void {
    if (event.type === 'controlChange') this.#turn(event);
    else if (event.type === 'noteOn') this.#strike(event);
    else if (event.type === 'noteOff') this.#lift(`note ${event.channel} ${event.note}`);
  }

  /** The controller has gone. Its knobs may be anywhere when it is back. */
  letGo(): void {
    this.#positions.clear();
    for (const pad of this.#held.keys()) this.#lift(pad);
  }

  #strike({ channel, note }: NoteEvent): void {
    for (const control of this.#controlsOn(channel)) {
      if (control.note === undefined) continue;
      const option = control.options?.[note - control.note];
      if (option !== undefined) this.#desk.set(control.name, option);
      else if (control.note === note) this.#press(control, `note ${channel} ${note}`);
    }
  }

  #turn({ channel, controller, value }: ControlChangeEvent): void {
    const knob = `cc ${channel} ${controller}`;
    const before = this.#positions.get(knob);
    this.#positions.set(knob, value);
    if (value < DOWN) this.#lift(knob);
    // A pedal that sweeps is one press. A foot switch that sends only 127 is one each time.
    const isPress = value >= DOWN && ((before ?? 0) < DOWN || (before === FULL && value === FULL));
    for (const control of this.#controlsOn(channel)) {
      const { name, kind, cc, options = [] } = control;
      if (cc !== controller) continue;
      if (kind === 'choice') this.#desk.set(name, options[Math.floor((value * options.length) / (FULL + 1))]);
      else if (kind === 'slider') {
        if (meets(this.#desk.valueOf(control) as number, before, value)) this.#desk.set(name, value / FULL);
      } else if (isPress) this.#press(control, knob);
    }
  }

  #press({ name }: ControlOutline, pad: string): void {
    const names = this.#held.get(pad) ?? new Set();
    this.#held.set(pad, names.add(name));
    this.#desk.press(name, names);
  }

  #lift(pad: string): void {
    const names = this.#held.get(pad);
    this.#held.delete(pad);
    names?.forEach((name) => this.#desk.lift(name, names));
  }

  #controlsOn(channel: number): ControlOutline[] {
    return this.#desk.outline.controls.filter((control) => (control.channel ?? channel) === channel);
  }
}

/** Whether a knob is at a slider's level, comes from it or has passed it. Until then it would make the light jump. */
function meets(level: number, from: number | undefined, to: number): boolean {
  const step = Math.round(level * FULL);
  return Math.abs(to - step) <= NEAR || (from !== undefined && (from - step) * (to - step) <= 0);
}
