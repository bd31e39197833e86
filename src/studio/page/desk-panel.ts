import { board } from './desk-board.js';
import { mark, part } from './desk-dom.js';
import { grand } from './desk-grand.js';
import { listenForReleases } from './desk-holds.js';
import { jump } from './desk-jump.js';
import { builtInKeys, keyOf, listenToKeys } from './desk-keys.js';
import { connectDesk, desk, isLive, onNews } from './desk-link.js';
import { nowPlaying } from './desk-now.js';
import { lostBanner, outputs } from './desk-status.js';

/** Adds the operator's panel to `root`, which has a `.top` for the outputs. The desk's page and the studio share it. */
export function mountDesk(root: HTMLElement, { isSpaceGo }: { isSpaceGo: boolean }): void {
  const keys = builtInKeys(isSpaceGo);
  const cues = part('div', 'cues');
  // First, so that the list is on the page by the time that it scrolls to the live cue.
  onNews(() => root.classList.toggle('has-cues', desk.outline.cues.length > 0));
  const jumps = jump();
  const controls = board();
  const fixed = grand((name) => keyOf(name, keys));
  cues.append(nowPlaying(), ...jumps.elements);
  const panel = Object.assign(part('fieldset', 'panel', cues, controls, fixed.element), { disabled: true });
  root.querySelector('.top')!.append(outputs());
  root.append(lostBanner(), panel);
  onNews(() => {
    panel.disabled = !isLive();
    mark(root, 'data-link', desk.status);
    root.classList.toggle('has-controls', !controls.hidden);
  });

  // A control that kept the focus after a click would take the next Enter or arrow key.
  panel.onmousedown = (event) => {
    event.preventDefault();
    (document.activeElement as HTMLElement | null)?.blur();
  };
  // A long press on a button is a hold, and must not open a menu.
  panel.oncontextmenu = (event) => event.preventDefault();
  listenToKeys(keys, jumps, fixed.nudgeMaster);
  listenForReleases();
  connectDesk();
}
