import { check, describeByte, isByte, quote, toError } from '../../core/check.js';
import type { OscArgument, OscMessage } from '../../protocols/osc/decode.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import type { LiveDesk } from './live-desk.js';
import type { ControlOutline, ControlValue } from './messages.js';

const CONTROL = '/control/';
const ADDRESSES = '/go, /back, /out, /goto, /master, /blackout or /control/NAME';
/** A press that no 0 will follow holds its button for this many milliseconds, so that it is seen. */
const TAP = 100;

/** What OSC messages do to a desk. A bad one changes nothing, and is told of. */
export class OscRemote {
  readonly #desk: LiveDesk;
  readonly #tell: (problem: string) => void;
  readonly #time = timebase();
  /** By the name of a button that has been tapped: cancels its lift. */
  readonly #taps = new Map<string, Cancel>();

  constructor(desk: LiveDesk, tell: (problem: string) => void) {
    this.#desk = desk;
    this.#tell = tell;
  }

  take({ address, args }: Pick<OscMessage, 'address' | 'args'>): void {
    try {
      this.#obey(address, valueOf(address, args[0]));
    } catch (error) {
      this.#tell(toError(error).message);
    }
  }

  letGo(): void {
    for (const cancel of this.#taps.values()) cancel();
    this.#desk.liftAll(this);
  }

  #obey(address: string, value: ControlValue | undefined): void {
    if (address === '/go' || address === '/back') {
      if (isOn(address, value)) this.#tap(address.slice(1));
    } else if (address === '/out') {
      if (isOn(address, value)) this.#desk.goOut();
    } else if (address === '/goto') this.#goTo(value);
    else if (address === '/master' || address === '/blackout') this.#work(address, address.slice(1), value);
    else if (address.startsWith(CONTROL)) this.#work(address, address.slice(CONTROL.length), value);
    else throw new RangeError(`There is no address ${quote(address)}: use ${ADDRESSES}.`);
  }

  #goTo(cue: ControlValue | undefined): void {
    check(typeof cue === 'string' || typeof cue === 'number', "value of '/goto'", cue, "a cue's number or name");
    // A pad sends its cue, and then 0 as it comes up.
    if (cue === 0 && !this.#desk.outline.cues.some(({ number }) => number === 0)) return;
    // OSC's floats have 32 bits, so cue 1.1 comes as 1.10000002.
    this.#desk.goTo(typeof cue === 'number' ? Math.round(cue * 1000) / 1000 : cue);
  }

  #work(address: string, name: string, value: ControlValue | undefined): void {
    const desk = this.#desk;
    const control = desk.controlNamed(name);
    if (control.kind === 'slider') this.#slide(address, name, value);
    else if (control.kind === 'button') {
      if (value === undefined) this.#tap(name);
      else this.#hold(name, isOn(address, value));
    } else if (value === undefined) desk.press(name, this);
    else desk.set(name, control.kind === 'toggle' ? isOn(address, value) : optionOf(control, value));
  }

  #slide(address: string, name: string, value: ControlValue | undefined): void {
    const level = typeof value === 'boolean' ? Number(value) : value;
    check(typeof level === 'number', `value of ${quote(address)}`, value, 'a number from 0 to 1');
    this.#desk.set(name, level);
    if (isByte(level)) this.#tell(`${quote(address)} was given ${describeByte(level)}`);
  }

  #tap(name: string): void {
    // Lifted first, so that the show sees two quick taps as two.
    this.#hold(name, false);
    this.#hold(name, true);
    const lift = (): void => this.#hold(name, false);
    this.#taps.set(name, this.#time.after(TAP, lift));
  }

  #hold(name: string, isDown: boolean): void {
    this.#taps.get(name)?.();
    this.#taps.delete(name);
    if (isDown) this.#desk.press(name, this);
    else this.#desk.lift(name, this);
  }
}

function valueOf(address: string, argument: OscArgument | undefined): ControlValue | undefined {
  if (argument === undefined || argument === null) return undefined;
  check(typeof argument !== 'object', `value of ${quote(address)}`, argument, 'a number, a text, true or false');
  return typeof argument === 'bigint' ? Number(argument) : argument;
}

function isOn(address: string, value: ControlValue = true): boolean {
  check(typeof value === 'boolean' || Number.isFinite(value), `value of ${quote(address)}`, value, '1, 0 or none');
  return Number(value) > 0;
}

/** The option that a value names; or else the value itself, for the desk to refuse. */
function optionOf({ options = [] }: ControlOutline, value: ControlValue): ControlValue {
  if (typeof value === 'string') return options.find((option) => String(option) === value) ?? value;
  const number = Number(value);
  if (options.every((option) => typeof option === 'string')) return options[number] ?? value;
  return options.find((option) => Math.fround(Number(option)) === Math.fround(number)) ?? value;
}
