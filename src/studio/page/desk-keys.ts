import type { ControlOutline } from '../desk/messages.js';
import { hold } from './desk-holds.js';
import type { Jump } from './desk-jump.js';
import { desk } from './desk-link.js';
import { STEP } from './desk-slider.js';

/** The keys of the built-in controls. The studio has a use of its own for Space, and for none of these. */
const KEYS = { go: ['g'], back: ['backspace'], blackout: ['x'] };

export type Keys = Readonly<Record<string, readonly string[] | undefined>>;

export interface KeyTargets {
  readonly jump: Jump;
  readonly nudgeMaster: (by: number) => void;
  readonly focusSlider: (name: string) => void;
}

export function builtInKeys(isSpaceGo: boolean): Keys {
  return isSpaceGo ? { ...KEYS, go: [' ', ...KEYS.go] } : KEYS;
}

/** The key to show on a built-in control: the show's, or else the first of ours that the show has left free. */
export function keyOf(name: string, keys: Keys): string | undefined {
  const own = desk.outline.controls.find((control) => control.name === name)?.key;
  return own ?? keys[name]?.find((key) => ownersOf(key).length === 0);
}

/** Hears each key before the rest of the page does, since a control's own key outranks all others. */
export function listenToKeys(keys: Keys, { jump, nudgeMaster, focusSlider }: KeyTargets): void {
  /** Tells whether the key was the desk's. */
  function take({ key: given, code, repeat, shiftKey, target }: KeyboardEvent): boolean {
    const [key, hasCues] = [given.toLowerCase(), desk.outline.cues.length > 0];
    const owners = ownersOf(key);
    const builtIn = Object.keys(keys).find((name) => keys[name]!.includes(key) && (hasCues || name === 'blackout'));
    if (owners.length > 0) {
      for (const { name, kind } of repeat ? [] : owners) {
        if (kind === 'slider') focusSlider(name);
        else hold(name, code);
      }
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

function ownersOf(key: string): ControlOutline[] {
  return desk.outline.controls.filter((control) => control.key === key);
}
