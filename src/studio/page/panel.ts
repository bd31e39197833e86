import { byId, create } from '../../preview/page/dom.js';
import type { StudioState } from '../messages.js';
import { isMoving, markers, seek } from './actions.js';
import { setText } from './desk-dom.js';
import { song } from './song.js';
import { formatBars, formatTime, rulerTempo, showTempo } from './units.js';
import { showLength } from './zoom.js';

let buttons: { time: number; button: HTMLElement }[] = [];
let listed = '';
let loads = Infinity;

/** Shows what changes only with a message from the server. */
export function showState(state: StudioState): void {
  const { isLooping, section, sound } = state;
  byId('loop').ariaPressed = String(isLooping);
  byId('wholeShow').hidden = !section;
  byId('loopPart').hidden = section !== undefined || markers().length === 0;
  Object.assign(byId('sound'), { hidden: !song.buffer || sound === 'command', ariaPressed: String(sound === 'here') });
  setText(byId('sound'), sound === 'here' ? 'Sound on' : 'Sound off');
  byId('songNote').hidden = !song.problem;
  setText(byId('songNote'), song.problem ?? '');
  showFault(state);
  showMarkers();
  const hasReloaded = state.loads > loads;
  if (hasReloaded) byId('saved').animate({ opacity: [0, 1] }, 400);
  if (state.fault) setText(byId('saved'), 'Error');
  else if (hasReloaded) setText(byId('saved'), `Loaded ${new Date().toLocaleTimeString([], { hour12: false })}`);
  else if (state.loads < loads) setText(byId('saved'), '');
  loads = state.loads;
}

export function showPosition(position: number): void {
  const tempo = showTempo();
  const time = formatTime(position, 2);
  const bars = tempo && formatBars(position, tempo);
  setText(byId('position'), rulerTempo() ? `${bars}` : time);
  setText(byId('otherPosition'), rulerTempo() ? time : bars ? `bar ${bars}` : `of ${formatTime(showLength(), 0)}`);
  document.body.classList.toggle('playing', isMoving());
  byId('play').ariaLabel = isMoving() ? 'Pause' : 'Play';
  Object.assign(byId('ruler'), { ariaValueNow: (position / 1000).toFixed(3), ariaValueMax: showLength() / 1000 });
  const current = buttons.findLast((marker) => marker.time <= position + 1e-6);
  for (const marker of buttons) marker.button.ariaCurrent = String(marker === current);
}

function showMarkers(): void {
  const list = JSON.stringify(markers());
  if (list === listed) return;
  listed = list;
  buttons = markers().map(({ name, time }) => ({
    time,
    button: Object.assign(create('button', name), { onclick: () => seek(time) }),
  }));
  byId('markers').replaceChildren(...buttons.map(({ button }) => button));
}

function showFault({ fault, isRunning }: StudioState): void {
  byId('fault').hidden = !fault;
  document.body.classList.toggle('faulty', fault !== undefined);
  if (!fault) return;
  const { file, line, message, excerpt = [] } = fault;
  setText(byId('faultPlace'), line === undefined ? file : `${file}:${line}`);
  setText(byId('faultNote'), isRunning ? 'The last good show plays on' : 'The lights hold until the next save');
  setText(byId('faultMessage'), message);
  const rows = excerpt.map(([number, text]) =>
    create(number === line ? 'mark' : 'span', `${String(number).padStart(3)}  ${text}`),
  );
  byId('faultExcerpt').replaceChildren(...rows);
}
