import type { CueOutline } from '../desk/messages.js';
import { mark, part, whenChanged } from './desk-dom.js';
import { desk, onNews } from './desk-link.js';
import { cueNumber, formatSpan } from './desk-words.js';

export interface List {
  readonly element: HTMLElement;
  /** Marks the cue that a jump would go to, and keeps it in view. With none, the list follows the live cue. */
  readonly select: (index: number | undefined) => void;
}

/** The cues, with the live one and the next marked. A tap on one only tells `onChoose`. */
export function cueList(onChoose: (index: number | undefined) => void): List {
  const element = Object.assign(part('div', 'list'), { role: 'listbox', ariaLabel: 'Cues', tabIndex: 0 });
  let rows: HTMLElement[] = [];
  let [live, next, selected]: (HTMLElement | undefined)[] = [];

  /** Leaves the cue before in view too, if there is room. `scrollIntoView` would also scroll the studio's page. */
  function follow(): void {
    const row = live ?? next;
    if (!row || selected) return;
    const before = Math.min(2, Math.floor(element.clientHeight / row.offsetHeight / 3.5));
    element.scrollTop = row.offsetTop - before * row.offsetHeight;
  }

  function select(index: number | undefined): void {
    if (selected) mark(selected, 'aria-selected', undefined);
    selected = rows[index ?? -1];
    mark(element, 'aria-activedescendant', selected?.id);
    if (!selected) return follow();
    mark(selected, 'aria-selected', true);
    const { offsetTop, offsetHeight } = selected;
    const least = offsetTop + offsetHeight - element.clientHeight;
    element.scrollTop = Math.max(least, Math.min(element.scrollTop, offsetTop));
  }

  const list = whenChanged<CueOutline>((cues) => {
    rows = cues.map(rowOf);
    element.replaceChildren(...rows);
    // The same place may now hold another cue.
    onChoose(undefined);
  });
  onNews(() => {
    list(desk.outline.cues);
    const [nowLive, nowNext] = [desk.state.live?.index, desk.state.next].map((index) => rows[index ?? -1]);
    if (nowLive === live && nowNext === next) return;
    if (live) mark(live, 'aria-current', undefined);
    next?.classList.remove('next');
    live = nowLive;
    next = nowNext;
    if (live) mark(live, 'aria-current', true);
    next?.classList.add('next');
    follow();
  });
  new ResizeObserver(follow).observe(element);
  element.onclick = ({ target }) => {
    const index = rows.indexOf((target as Element).closest('.cue')!);
    if (index >= 0) onChoose(index);
  };
  return { element, select };
}

function rowOf({ name = '', length, follow, show }: CueOutline, index: number): HTMLElement {
  const times = [length > 0 ? formatSpan(length) : '', follow === undefined ? '' : `↳ ${formatSpan(follow)}`];
  const note = show?.problem === undefined ? times.join('  ').trim() : 'Broken: skipped';
  const cells = [part('b', 'number', cueNumber(index)), part('span', 'name', name)];
  const row = part('div', 'cue', ...cells, part('span', 'times', note));
  return Object.assign(row, { id: `cue-${index}`, role: 'option', title: show?.problem ?? name });
}
