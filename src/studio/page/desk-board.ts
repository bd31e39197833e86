import type { ControlOutline } from '../desk/messages.js';
import { widgetOf, type Widget } from './desk-control.js';
import { part, whenChanged } from './desk-dom.js';
import { onTap } from './desk-holds.js';
import { desk, onNews } from './desk-link.js';

/** These have places of their own. */
const BUILT_IN = ['go', 'back', 'master', 'blackout'];

/** The show's own controls, in the order of its file. */
export function board(): HTMLElement {
  const grid = part('div', 'grid');
  const rail = railOf(grid);
  const element = Object.assign(part('div', 'board', grid, rail), { role: 'group', ariaLabel: 'Controls' });
  let widgets = new Map<string, Widget>();

  const fitRail = (): void => void (rail.hidden = grid.scrollHeight <= grid.clientHeight + 1);
  const list = whenChanged<ControlOutline>((controls) => {
    const own = controls.filter(({ name }) => !BUILT_IN.includes(name));
    widgets = new Map(own.map((control) => [control.name, widgetOf(control)]));
    grid.replaceChildren(...[...widgets.values()].map((widget) => widget.element));
    element.hidden = own.length === 0;
    requestAnimationFrame(fitRail);
  });
  new ResizeObserver(fitRail).observe(element);
  onNews(() => {
    const { controls } = desk.outline;
    list(controls);
    controls.forEach(({ name, initial }, i) => widgets.get(name)?.show(desk.state.values[i] ?? initial));
  });
  return element;
}

/** A finger on a button holds it and cannot scroll, so a board full of buttons needs another way to its end. */
function railOf(grid: HTMLElement): HTMLElement {
  const buttons = [-1, 1].map((direction) => {
    const button = part('button', '', direction < 0 ? '▲' : '▼');
    button.ariaLabel = direction < 0 ? 'Earlier controls' : 'More controls';
    onTap(button, () => grid.scrollBy({ top: direction * grid.clientHeight * 0.7, behavior: 'smooth' }));
    return button;
  });
  return part('div', 'rail', ...buttons);
}
