import type { ControlOutline } from '../desk/messages.js';
import { hold } from './desk-holds.js';
import type { Jump } from './desk-jump.js';
import { desk } from './desk-link.js';
import { STEP } from './desk-slider.js';

/** Each takes the first of its keys that the show has left free. The studio uses none of these, but does use Space. */
const KEYS = { go: ['g'], back: ['backspace'], blackout: ['x', 'z', '0'] };

export type Keys = Readonly<Record<string, readonly string[] | undefined>>;

export function builtInKeys(isSpaceGo: boolean): Keys {
  return isSpaceGo ? { ...KEYS, go: [' ', ...KEYS.go] } : KEYS;
}

/** The key to show on a built-in control: the show's, or else ours. */
export function keyOf(name: string, keys: Keys): string | undefined {
  const own = desk.outline.controls.find((control) => control.name === name)?.key;
  return own ?? freeKey(name, keys);
}

/** Hears each key before the rest of the page does, since a control's own key outranks all others. */
export function listenToKeys(keys: Keys, jump: Jump, nudgeMaster: (by: number) => void): void {
  /** Tells whether the key was the desk's. */
  function take({ key: given, code, repeat, shiftKey, target }: KeyboardEvent): boolean {
    const key = given.toLowerCase();
    const hasCues = desk.outline.cues.length > 0;
    const owners = ownersOf(key);
    const builtIn = Object.keys(keys).find((name) => freeKey(name, keys) === key && (hasCues || name === 'blackout'));
    if (owners.length > 0) {
      if (!repeat) for (const { name } of owners) hold(name, code);
    } else if (builtIn) {
      if (!repeat) hold(builtIn, code);
    } else if (key === 'arrowup' || key === 'arrowdown') {
      if (shiftKey) nudgeMaster(key === 'arrowup' ? STEP : -STEP);
      else if (hasCues) jump.step(key === 'arrowup' ? -1 : 1);
      else return false;
    } else if (key === 'delete' && hasCues) {
      jump.choose('out');
      (document.activeElement as HTMLElement | null)?.blur();
    } else if (key === 'escape' && jump.isChosen()) jump.choose(undefined);
    else if (key === 'enter' && !repeat && jump.isChosen() && !(target as Element).closest('button, a')) jump.confirm();
    // An Enter that is kept down would press the focused button again and again.
    else return key === 'enter' && repeat;
    return true;
  }

  function onKey(event: KeyboardEvent): void {
    // AltGr counts as both Control and Alt.
    const isShortcut = event.metaKey || event.ctrlKey !== event.altKey;
    if (isShortcut || !take(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  addEventListener('keydown', onKey, true);
}

function freeKey(name: string, keys: Keys): string | undefined {
  return keys[name]?.find((key) => ownersOf(key).length === 0);
}

function ownersOf(key: string): ControlOutline[] {
  return desk.outline.controls.filter((control) => control.key === key);
}
