import { part, setText } from './desk-dom.js';
import { onTap } from './desk-holds.js';
import { act, desk, isLive, onNews } from './desk-link.js';
import { cueList } from './desk-list.js';
import { cueLabel } from './desk-words.js';

/** A choice that nobody confirms is forgotten after this many milliseconds, and the list follows the show again. */
const PATIENCE = 15_000;

type Target = number | 'out' | undefined;

export interface Jump {
  readonly elements: readonly HTMLElement[];
  readonly isChosen: () => boolean;
  readonly choose: (target: Target) => void;
  /** Chooses the cue above or below, counting from the live one at first. */
  readonly step: (direction: 1 | -1) => void;
  readonly confirm: () => void;
}

/** The list and the bar below it: choose, then confirm. The bar never moves, so a double tap cannot do both. */
export function jump(): Jump {
  const list = cueList(choose);
  const [out, cancel] = [part('button', '', 'Out…'), part('button', '', 'Cancel')];
  const confirmButton = part('button', 'confirm');
  let chosen: Target;
  let timer: number | undefined;

  function choose(target: Target): void {
    chosen = isLive() ? target : undefined;
    clearTimeout(timer);
    if (chosen !== undefined) timer = setTimeout(choose, PATIENCE, undefined);
    list.select(chosen === 'out' ? undefined : chosen);
    confirmButton.disabled = cancel.disabled = chosen === undefined;
    if (chosen === undefined) setText(confirmButton, 'Choose a cue to jump');
    else setText(confirmButton, chosen === 'out' ? 'Take all cues out' : `Jump to ${cueLabel(chosen)}`);
  }

  function confirm(): void {
    if (chosen !== undefined) act(chosen === 'out' ? { type: 'out' } : { type: 'jump', index: chosen });
    choose(undefined);
  }

  function step(direction: 1 | -1): void {
    const from = typeof chosen === 'number' ? chosen : (desk.state.live?.index ?? -1);
    choose(Math.max(0, Math.min(from + direction, desk.outline.cues.length - 1)));
    list.element.focus({ preventScroll: true });
  }

  onTap(out, () => choose('out'));
  onTap(cancel, () => choose(undefined));
  onTap(confirmButton, confirm);
  onNews(() => {
    if (!isLive() && chosen !== undefined) choose(undefined);
    out.disabled = desk.state.live?.index === undefined;
  });
  const elements = [list.element, part('div', 'jump', out, confirmButton, cancel)];
  return { elements, isChosen: () => chosen !== undefined, choose, step, confirm };
}
