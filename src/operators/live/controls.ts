import { BehaviorSubject } from 'rxjs';
import { check, checkFraction, checkInteger, checkOptions, checkSwitch } from '../../core/check.js';

/** As many as there are MIDI notes. */
const MAX_OPTIONS = 128;
export const MAX_NAME = 100;

/** How an operator reaches a control, besides on the page and by OSC. */
export interface ControlOptions {
  /** A key on the operator's page, such as `'s'` or `'F1'`. */
  readonly key?: string;
  /** A MIDI note from 0 to 127. A choice has one for each option, from this one up. */
  readonly note?: number;
  /** A MIDI controller from 0 to 127. */
  readonly cc?: number;
  /** The MIDI channel, from 1 to 16. By default it listens on all, and answers on 1. */
  readonly channel?: number;
}

export interface ControlSpec extends ControlOptions {
  readonly kind: 'button' | 'toggle' | 'slider' | 'choice';
  readonly initial: boolean | number | string;
  readonly options?: readonly (string | number)[];
}

const specs = new WeakMap<object, ControlSpec>();

/** What a control is, if one of the calls below made it. */
export function specOf(control: unknown): ControlSpec | undefined {
  return specs.get(control as object);
}

/**
 * A control of a desk that is true while it is held.
 *
 * @example defineDesk({ controls: { strobe: button({ key: 's', note: 36 }) } })
 */
export function button(options: ControlOptions = {}): BehaviorSubject<boolean> {
  checkOptions('button', options, ['key', 'note', 'cc', 'channel']);
  return control<boolean>('button', false, options);
}

/**
 * A control of a desk that each press switches on or off. It starts as `initial`, which is false by default.
 *
 * @example defineDesk({ controls: { fog: toggle({ note: 37 }) } })
 */
export function toggle(options: ControlOptions & { readonly initial?: boolean } = {}): BehaviorSubject<boolean> {
  checkOptions('toggle', options, ['initial', 'key', 'note', 'cc', 'channel']);
  const { initial = false } = options;
  checkSwitch('initial value of toggle()', initial);
  return control('toggle', initial, options);
}

/**
 * A control of a desk that runs from 0 to 1. It starts at `initial`, which is 0 by default.
 *
 * @example defineDesk({ controls: { haze: slider({ initial: 0.2, cc: 7 }) } })
 */
export function slider(
  options: Pick<ControlOptions, 'cc' | 'channel'> & { readonly initial?: number } = {},
): BehaviorSubject<number> {
  checkOptions('slider', options, ['initial', 'cc', 'channel']);
  return control('slider', checkFraction('initial value of slider()', options.initial ?? 0), options);
}

/**
 * A control of a desk that is one of some names or numbers. It starts as `initial`, which is the first by default. Its
 * key moves it on to the next.
 *
 * @example defineDesk({ controls: { color: choice(['red', 'blue', 'gold'], { note: 40 }) } })
 */
export function choice<Option extends string | number>(
  choices: readonly Option[],
  options: ControlOptions & { readonly initial?: Option } = {},
): BehaviorSubject<Option> {
  const isOption = (each: unknown): boolean =>
    typeof each === 'string' ? each.length <= MAX_NAME : Number.isFinite(each);
  const count = Array.isArray(choices) ? choices.length : 0;
  check(
    count > 0 && count <= MAX_OPTIONS && choices.every(isOption) && new Set(choices).size === choices.length,
    'first argument of choice()',
    choices,
    `1 to ${MAX_OPTIONS} different numbers, or names of up to ${MAX_NAME} characters`,
  );
  checkOptions('choice', options, ['initial', 'key', 'note', 'cc', 'channel']);
  const { initial = choices[0] } = options;
  check(choices.includes(initial), 'initial value of choice()', initial, 'one of its options');
  return control('choice', initial, options, [...choices]);
}

function control<Value extends ControlSpec['initial']>(
  kind: ControlSpec['kind'],
  initial: Value,
  { key, note, cc, channel }: ControlOptions,
  options?: ControlSpec['options'],
): BehaviorSubject<Value> {
  const isKey = key === undefined || (typeof key === 'string' && key.length > 0 && key.length <= MAX_NAME);
  check(isKey, `key of ${kind}()`, key, "the name of a key, such as 's' or 'F1'");
  if (note !== undefined) checkInteger(`note of ${kind}()`, note, 0, 128 - (options?.length ?? 1));
  if (cc !== undefined) checkInteger(`cc of ${kind}()`, cc, 0, 127);
  if (channel !== undefined) checkInteger(`channel of ${kind}()`, channel, 1, 16);
  const subject = new BehaviorSubject(initial);
  specs.set(subject, { kind, initial, options, key: key?.toLowerCase(), note, cc, channel });
  return subject;
}
