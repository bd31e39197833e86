import type { ControlOutline, ControlValue } from '../desk/messages.js';
import { keyCap, mark, part } from './desk-dom.js';
import { holdWith, onTap } from './desk-holds.js';
import { act } from './desk-link.js';
import { slider } from './desk-slider.js';

export interface Widget {
  readonly element: HTMLElement;
  readonly show: (value: ControlValue) => void;
}

/** One of the show's own controls. Each but a slider lights up only when the command says so. */
export function widgetOf(control: ControlOutline): Widget {
  const { kind, name } = control;
  return kind === 'slider' ? slider(name, name) : kind === 'choice' ? choice(control) : pad(control);
}

function pad({ kind, name, key }: ControlOutline): Widget {
  const note = part('span', 'kind');
  mark(note, 'aria-hidden', true);
  const element = part('button', `pad ${kind}`, part('span', 'name', name), note, ...keyCap(key));
  element.title = name;
  if (kind === 'button') holdWith(element, name);
  else {
    element.role = 'switch';
    onTap(element, () => act({ type: 'press', name }));
  }
  return { element, show: (value) => mark(element, kind === 'button' ? 'aria-pressed' : 'aria-checked', value) };
}

function choice({ name, key, options = [] }: ControlOutline): Widget {
  const buttons = options.map((value) => {
    const button = Object.assign(part('button', 'option', String(value)), { title: String(value) });
    onTap(button, () => act({ type: 'set', name, value }));
    return button;
  });
  const caption = part('div', 'caption', part('span', 'name', name), ...keyCap(key));
  const element = part('div', 'choice', caption, part('div', 'options', ...buttons));
  Object.assign(element, { role: 'group', ariaLabel: name });
  element.style.setProperty('--count', String(options.length));
  return {
    element,
    show: (value) => buttons.forEach((button, i) => mark(button, 'aria-pressed', options[i] === value)),
  };
}
