import { DOUBLE_PRESS, type ControlOutline, type ControlValue } from '../desk/messages.js';
import { keyCap, mark, part, setText, whenChanged } from './desk-dom.js';
import { holdWith } from './desk-holds.js';
import { desk, onNews } from './desk-link.js';
import { slider } from './desk-slider.js';
import { cueLabel } from './desk-words.js';

export interface Grand {
  readonly element: HTMLElement;
  readonly nudgeMaster: (by: number) => void;
}

/** What every show has, in a place that never moves: master, blackout, back and GO. `keyOf` gives the key of each. */
export function grand(keyOf: (name: string) => string | undefined): Grand {
  const caps = new Map(['blackout', 'back', 'go'].map((name) => [name, part('span', 'cap')]));
  const master = slider('master', 'Master');
  const target = part('span', 'name');
  const button = (name: string, ...children: (HTMLElement | string)[]): HTMLButtonElement => {
    const element = part('button', name, ...children, caps.get(name)!);
    holdWith(element, name);
    return element;
  };
  const blackout = Object.assign(button('blackout', part('b', '', 'Blackout')), { role: 'switch' });
  const [back, go] = [button('back', part('b', '', 'Back')), button('go', part('b', '', 'GO'), ' ', target)];
  master.element.classList.add('master');

  const showKeys = whenChanged<ControlOutline>(() =>
    caps.forEach((cap, name) => cap.replaceChildren(...keyCap(keyOf(name)))),
  );
  let wasGoing = false;
  onNews(() => {
    const { live, next } = desk.state;
    showKeys(desk.outline.controls);
    master.show(valueOf('master') ?? 1);
    mark(blackout, 'aria-checked', valueOf('blackout') ?? false);
    mark(back, 'aria-disabled', !live?.index);
    mark(go, 'aria-disabled', next === undefined);
    setText(target, next === undefined ? 'End of the list' : cueLabel(next));
    // It stays dim for as long as a second press would be dropped.
    if (valueOf('go') && !wasGoing) go.animate({ opacity: [0.35, 0.45, 1], offset: [0, 0.9, 1] }, DOUBLE_PRESS);
    wasGoing = valueOf('go') === true;
  });
  return { element: part('div', 'grand', master.element, blackout, back, go), nudgeMaster: master.nudge };
}

function valueOf(name: string): ControlValue | undefined {
  return desk.state.values[desk.outline.controls.findIndex((control) => control.name === name)];
}
