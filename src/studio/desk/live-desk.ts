import { Subject } from 'rxjs';
import { clampFraction, quote } from '../../core/check.js';
import { placeOfCue } from '../../playback/players/find-cue.js';
import { timebase } from '../../time/timebase.js';
import { CueLog, type CueOrder, type CueStep } from './cue-log.js';
import type { ControlOutline, ControlValue, DeskOutline } from './messages.js';

/** The controls that every show has. */
export const BUILT_IN: readonly ControlOutline[] = [
  { name: 'go', kind: 'button', initial: false },
  { name: 'back', kind: 'button', initial: false },
  { name: 'master', kind: 'slider', initial: 1 },
  { name: 'blackout', kind: 'toggle', initial: false },
];

/** All that the operator has set, but for the buttons that are being held. */
export interface Settings {
  readonly values: readonly (readonly [name: string, value: ControlValue])[];
  readonly steps: readonly CueStep[];
}

/** What the operator has set. It belongs to the command, so no save, lap, seek or fault of the show resets it. */
export class LiveDesk {
  /** Emits after each change. If a control has moved, it gives that control. */
  readonly change$ = new Subject<ControlOutline | void>();
  readonly log: CueLog;
  #outline: DeskOutline = { controls: BUILT_IN, cues: [] };
  /** It keeps the values of controls that the present save lacks, since the next may have them again. */
  readonly #values: Map<string, ControlValue>;
  /** By the name of a button: the pages and devices that hold it. */
  readonly #holders = new Map<string, Set<unknown>>();
  readonly #time = timebase();

  constructor({ values, steps }: Settings = { values: [], steps: [] }, isLooping = false) {
    this.#values = new Map(values);
    this.log = new CueLog(steps, isLooping);
  }

  get outline(): DeskOutline {
    return this.#outline;
  }

  /** Takes the controls and cues of a new save. */
  set outline(outline: DeskOutline) {
    this.#outline = outline;
    this.log.cues = outline.cues;
    this.change$.next();
  }

  get settings(): Settings {
    return { values: [...this.#values], steps: this.log.steps };
  }

  get master(): number {
    return this.valueOf(this.controlNamed('master')) as number;
  }

  get isBlackout(): boolean {
    return this.valueOf(this.controlNamed('blackout')) as boolean;
  }

  control(name: string): ControlOutline | undefined {
    return this.#outline.controls.find((control) => control.name === name);
  }

  /** The same, but throws if there is none. */
  controlNamed(name: string): ControlOutline {
    const control = this.control(name);
    if (control) return control;
    const names = this.#outline.controls.map((other) => quote(other.name)).join(', ');
    throw new RangeError(`There is no control ${quote(name)}: use one of ${names}.`);
  }

  valueOf(control: ControlOutline): ControlValue {
    if (control.kind === 'button') return (this.#holders.get(control.name)?.size ?? 0) > 0;
    const value = this.#values.get(control.name);
    return fits(control, value) ? value : control.initial;
  }

  /** A key or a pad goes down. It holds a button until `lift`, flips a toggle, and moves a choice on. */
  press(name: string, holder: unknown): void {
    const control = this.control(name);
    if (!control) return;
    const { kind, options = [] } = control;
    const value = this.valueOf(control);
    if (kind === 'toggle') return this.set(name, !value);
    if (kind === 'choice') return this.set(name, options[(options.indexOf(value as string) + 1) % options.length]);
    if (kind === 'slider') return;
    this.#holders.set(name, (this.#holders.get(name) ?? new Set()).add(holder));
    if (name === 'go' || name === 'back') this.cue(name);
    if (!value) this.change$.next(control);
  }

  lift(name: string, holder: unknown): void {
    const holders = this.#holders.get(name);
    if (holders?.delete(holder) && holders.size === 0) this.change$.next(this.control(name));
  }

  /** A page or a device has gone away. */
  liftAll(holder: unknown): void {
    for (const name of this.#holders.keys()) this.lift(name, holder);
  }

  canBe(name: string, value: ControlValue): boolean {
    const control = this.control(name);
    return control !== undefined && fits(control, value);
  }

  /** Sets a toggle, a slider or a choice. Throws if it cannot take the value, and changes nothing. */
  set(name: string, given: ControlValue): void {
    const control = this.controlNamed(name);
    const value = control.kind === 'slider' && Number.isFinite(given) ? clampFraction(given as number) : given;
    if (!fits(control, value))
      throw new RangeError(`${quote(name)} cannot be ${quote(given)}: use ${valuesOf(control)}.`);
    const before = this.valueOf(control);
    this.#values.set(name, value);
    if (value !== before) this.change$.next(control);
  }

  cue(order: CueOrder): void {
    if (this.log.obey(order, this.#time.now())) this.change$.next();
  }

  /** Goes to a cue by its name or number, or to `'out'`. Throws if there is none. */
  goTo(cue: string | number, fade?: number): void {
    this.cue({ index: placeOfCue(cue, this.#outline.cues), fade });
  }

  /** Lets everything go, in the time that the live cue took to fade. */
  goOut(): void {
    this.cue({ index: 'out', fade: this.#outline.cues[this.log.live?.index ?? -1]?.backLength });
  }

  /** Makes the follow-ons that are due. */
  follow(now: number): void {
    if (this.log.follow(now)) this.change$.next();
  }
}

function fits({ kind, options }: ControlOutline, value: ControlValue | undefined): value is ControlValue {
  if (kind === 'slider') return typeof value === 'number' && value >= 0 && value <= 1;
  return kind === 'choice' ? options!.includes(value as string) : kind === 'toggle' && typeof value === 'boolean';
}

function valuesOf({ kind, options }: ControlOutline): string {
  if (kind === 'choice') return `one of ${options!.map(quote).join(', ')}`;
  return kind === 'slider' ? 'a number from 0 to 1' : kind === 'toggle' ? 'on or off' : 'a press';
}
