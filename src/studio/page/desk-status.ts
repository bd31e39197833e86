import type { OutputState } from '../desk/messages.js';
import { part, setText, whenChanged } from './desk-dom.js';
import { desk, onNews } from './desk-link.js';

const WARNINGS = {
  connecting: '',
  live: '',
  lost: 'No connection: presses do nothing',
  refused: 'No connection. rx-dmx was started again: open the new address that it printed.',
};

/** Says that the command is lost. It lies over the page, so that nothing moves under a finger. */
export function lostBanner(): HTMLElement {
  const element = Object.assign(part('p', 'lost'), { role: 'alert' });
  onNews(() => setText(element, WARNINGS[desk.status]));
  return element;
}

/** Each output, and whether it is open. Those that are not come first, so that many outputs cannot hide one. */
export function outputs(): HTMLElement {
  const element = Object.assign(part('div', 'outputs'), { role: 'status', ariaLabel: 'Outputs' });
  const list = whenChanged<OutputState>((all) => {
    const chips = all.toSorted((a, b) => Number(a.isOpen) - Number(b.isOpen)).map(chipOf);
    element.replaceChildren(...(chips.length > 0 ? chips : [part('span', 'output none', 'No output')]));
  });
  onNews(() => list(desk.state.outputs));
  return element;
}

function chipOf({ name, isOpen, problem }: OutputState): HTMLElement {
  const text = `${name} ${isOpen ? 'open' : 'not open'}${problem ? `: ${problem}` : ''}`;
  return Object.assign(part('span', `output ${isOpen && !problem ? 'open' : 'closed'}`, text), { title: text });
}

/** What is wrong with the show, and what the lights do meanwhile. */
export function faultNote(): HTMLElement {
  const [heading, detail] = [part('b', ''), part('span', '')];
  const element = Object.assign(part('p', 'trouble', heading, ' ', detail), { role: 'alert', hidden: true });
  onNews(() => {
    const { fault, isRunning } = desk.state;
    element.hidden = !fault;
    if (!fault) return;
    setText(heading, isRunning ? 'Error. The last good show plays on.' : 'The show has stopped. The lights hold.');
    setText(detail, `${fault.file}${fault.line === undefined ? '' : `:${fault.line}`}: ${fault.message}`);
  });
  return element;
}
