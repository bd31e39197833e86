import { create } from '../../preview/page/dom.js';

/** An element of a class. A child that is a string stays text. */
export function part<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(create(tag), { className });
  element.append(...children);
  return element;
}

/** Text that is set again loses its selection, and a screen reader says it again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Sets an attribute, or with no value removes it. A heartbeat that changes nothing then costs no drawing. */
export function mark(element: Element, name: string, value: string | number | boolean | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

const KEY_NAMES = new Map([
  [' ', 'Space'],
  ['backspace', '⌫'],
  ['escape', 'Esc'],
  ['delete', 'Del'],
  ['arrowup', '↑'],
  ['arrowdown', '↓'],
  ['arrowleft', '←'],
  ['arrowright', '→'],
]);

/** The picture of a key, if there is one. It is no part of its control's name. */
export function keyCap(key: string | undefined): HTMLElement[] {
  if (!key) return [];
  const cap = create('kbd', KEY_NAMES.get(key) ?? key[0].toUpperCase() + key.slice(1));
  mark(cap, 'aria-hidden', true);
  return [cap];
}

/** Gives a function that calls `build` only for a list that differs from the last, so a save leaves the rest alone. */
export function whenChanged<T>(build: (list: readonly T[]) => void): (list: readonly T[]) => void {
  let [last, lastText]: [(readonly T[])?, string?] = [];
  return (list) => {
    if (list === last) return;
    const before = lastText;
    const text = JSON.stringify(list);
    last = list;
    lastText = text;
    if (text !== before) build(list);
  };
}
