// Which fingers and keys hold which buttons. A strobe must never stay on because the page missed a release.
import { DOUBLE_PRESS } from '../desk/messages.js';
import { act, desk, isLive, onNews } from './desk-link.js';

/** The id of a pointer, or the `code` of a key, which Shift does not change. */
type Holder = number | string;

let holds: { holder: Holder; name: string }[] = [];
let lastGo = -Infinity;

/** Presses a control until the holder lets go. A go with no cue to start, or just after another, is no press. */
export function hold(name: string, holder: Holder): void {
  if (!isLive()) return;
  if (name === 'go') {
    if (desk.state.next === undefined || performance.now() - lastGo < DOUBLE_PRESS) return;
    lastGo = performance.now();
  }
  holds.push({ holder, name });
  act({ type: 'press', name });
}

/** A button that two fingers hold stays down until both have left. */
function letGo(isGone: (holder: Holder) => boolean): void {
  const names = new Set(holds.map(({ name }) => name));
  holds = holds.filter(({ holder }) => !isGone(holder));
  for (const { name } of holds) names.delete(name);
  for (const name of names) act({ type: 'lift', name });
}

/** Makes a button press a control the instant that it is touched. */
export function holdWith(button: HTMLElement, name: string): void {
  button.onpointerdown = (event) => {
    if (event.button === 0) hold(name, event.pointerId);
  };
  button.onkeydown = (event) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    hold(name, event.code);
  };
  // A screen reader clicks with no pointer and no key.
  button.onclick = ({ detail, pointerType }) => {
    if (detail > 0 || pointerType) return;
    hold(name, 'click');
    letGo((holder) => holder === 'click');
  };
}

/** Acts on a tap, but not on a scroll that starts there. A browser sends no click while another finger is down. */
export function onTap(button: HTMLElement, action: () => void): void {
  let finger: number | undefined;
  button.onpointerdown = (event) => {
    finger = event.pointerType === 'mouse' ? undefined : event.pointerId;
    if (finger === undefined && event.button === 0) action();
  };
  button.onpointerup = ({ pointerId, clientX, clientY }) => {
    if (pointerId === finger && button.contains(document.elementFromPoint(clientX, clientY))) action();
    finger = undefined;
  };
  button.onclick = ({ detail, pointerType }) => {
    if (detail === 0 && !pointerType) action();
  };
}

/** Listens on the window, since a save may take a button away from under a finger. */
export function listenForReleases(): void {
  const letAllGo = (): void => letGo(() => true);
  for (const type of ['pointerup', 'pointercancel'] as const)
    addEventListener(type, ({ pointerId }) => letGo((holder) => holder === pointerId), true);
  // While Command is down, macOS tells of no other key that comes up.
  addEventListener(
    'keyup',
    ({ key, code }) => letGo((holder) => holder === code || (key === 'Meta' && typeof holder === 'string')),
    true,
  );
  for (const type of ['blur', 'pagehide']) addEventListener(type, letAllGo);
  document.addEventListener('visibilitychange', letAllGo);
  onNews(() => isLive() || letAllGo());
}
