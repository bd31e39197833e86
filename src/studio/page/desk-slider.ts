import type { ControlValue } from '../desk/messages.js';
import { mark, part, setText } from './desk-dom.js';
import { act, isLive, onNews } from './desk-link.js';

/** What an arrow key moves a slider by. */
export const STEP = 0.05;
/** A finger must move this many pixels sideways before the slider follows it, so a tap or a scroll changes nothing. */
const SLOP = 6;
/** The part of its width that takes a slider from 0 to 1. A thumb cannot reach the very edge of a screen. */
const TRAVEL = 0.85;

export interface Slider {
  readonly element: HTMLElement;
  readonly show: (value: ControlValue) => void;
  readonly nudge: (by: number) => void;
}

/** By pointer. `from` is the slider's value when the pointer was at `x`, once it has begun to follow. */
const drags = new Map<number, { element: HTMLElement; x: number; from?: number }>();
// A finger that was down when the link was lost must not move the lights when it is back.
onNews(() => isLive() || drags.clear());
for (const type of ['pointerup', 'pointercancel'] as const)
  addEventListener(type, ({ pointerId }) => drags.delete(pointerId), true);

/** A slider that moves by as much as the finger does, from wherever that lands. It never jumps to the finger. */
export function slider(name: string, label: string): Slider {
  const [fill, figure] = [part('i', 'fill'), part('b', 'figure')];
  const element = part('div', 'slider', fill, part('span', 'name', label), figure);
  Object.assign(element, { role: 'slider', tabIndex: 0, ariaLabel: label, title: label });
  let value = 0;

  function draw(next: number): void {
    value = next;
    fill.style.width = `${value * 100}%`;
    setText(figure, `${Math.round(value * 100)}%`);
    mark(element, 'aria-valuenow', Math.round(value * 100));
  }

  function move(to: number): void {
    const next = Math.round(Math.max(0, Math.min(to, 1)) * 1000) / 1000;
    if (!isLive() || next === value) return;
    act({ type: 'set', name, value: next });
    draw(next);
  }

  const ownDrag = (): { from?: number } | undefined => [...drags.values()].find((drag) => drag.element === element);
  element.onpointerdown = ({ button, pointerId, clientX }) => {
    if (button !== 0 || !isLive() || ownDrag()) return;
    element.setPointerCapture(pointerId);
    drags.set(pointerId, { element, x: clientX });
  };
  element.onpointermove = ({ pointerId, clientX }) => {
    const drag = drags.get(pointerId);
    if (drag?.element !== element) return;
    if (drag.from === undefined) {
      if (Math.abs(clientX - drag.x) <= SLOP) return;
      drag.x += Math.sign(clientX - drag.x) * SLOP;
      drag.from = value;
    }
    move(drag.from + (clientX - drag.x) / (element.clientWidth * TRAVEL));
  };
  element.onkeydown = (event) => {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    // In the studio these keys would also move the playhead.
    event.stopPropagation();
    move(value + (event.key === 'ArrowLeft' ? -1 : 1) * (event.shiftKey ? 0.01 : STEP));
  };

  return {
    element,
    show(told) {
      // News is a little behind the finger, and would pull the slider back.
      if (ownDrag()?.from === undefined) draw(told as number);
      mark(element, 'aria-disabled', !isLive());
    },
    nudge: (by) => move(value + by),
  };
}
