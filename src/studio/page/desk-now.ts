import type { LiveCue } from '../desk/messages.js';
import { mark, part, setText } from './desk-dom.js';
import { commandTime, desk, isLive, onNews } from './desk-link.js';
import { cueLabel, formatSpan } from './desk-words.js';

interface Phase {
  readonly kind: 'idle' | 'fade' | 'follow' | 'done';
  readonly text: string;
  /** From 0 to 1. */
  readonly progress: number;
}

/** The live cue, with how far its fade has come and how long it is until the next follows. */
export function nowPlaying(): HTMLElement {
  const [name, clock, fill] = [part('b', 'name'), part('span', 'clock'), part('i', '')];
  const bar = Object.assign(part('div', 'progress', fill), { role: 'progressbar', ariaLabel: 'Fade' });
  const element = part('div', 'now', part('span', 'tag', 'Live'), clock, name, bar);
  name.role = 'status';
  let frame = 0;

  function draw(): void {
    const { live } = desk.state;
    const { kind, text, progress } = phaseOf(live, live?.pausedAt ?? commandTime());
    const isRunning = kind === 'fade' || kind === 'follow';
    setText(name, !live ? 'No cue yet' : live.index === undefined ? 'Out' : cueLabel(live.index));
    setText(clock, isRunning && live?.pausedAt !== undefined ? `Paused · ${text}` : text);
    mark(element, 'data-phase', kind);
    mark(bar, 'aria-valuenow', Math.round(progress * 100));
    fill.style.transform = `scaleX(${progress})`;
    cancelAnimationFrame(frame);
    if (isRunning && isLive()) frame = requestAnimationFrame(draw);
  }

  onNews(draw);
  return element;
}

function phaseOf(live: LiveCue | undefined, now: number): Phase {
  if (!live) return { kind: 'idle', text: '', progress: 0 };
  const { index, start, end, followAt } = live;
  const follow = followAt === undefined ? '' : `Next in ${formatSpan(Math.max(0, followAt - now))}`;
  if (now < end) {
    const text = `Fade ${formatSpan(end - now)}${follow && ` · ${follow}`}`;
    return { kind: 'fade', text, progress: Math.max(0, (now - start) / (end - start)) };
  }
  if (followAt !== undefined)
    return { kind: 'follow', text: follow, progress: now < followAt ? (followAt - now) / (followAt - end) : 0 };
  return index === undefined ? { kind: 'idle', text: '', progress: 0 } : { kind: 'done', text: '', progress: 1 };
}
