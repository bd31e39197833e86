import { MIN_LOOP, type Section } from '../motion.js';
import { link, position, send } from './link.js';
import { toggleSound } from './sound.js';
import { rulerTempo, stepped, toggleBars } from './units.js';
import { showLength, zoomBy } from './zoom.js';

/** While it plays, going back twice within this many milliseconds of a marker passes that marker. */
const GRACE = 600;

export function isMoving(): boolean {
  const { isPlaying = false, end = Infinity } = link.state?.motion ?? {};
  return isPlaying && position() < end;
}

export function markers(): { name: string; time: number }[] {
  const named = (link.state?.outline?.entries ?? []).flatMap(({ name, start }) =>
    name === undefined ? [] : { name, time: start },
  );
  return named.sort((a, b) => a.time - b.time);
}

export function seek(time: number): void {
  const to = Math.max(0, time);
  send({ type: 'seek', position: to });
  // A second key may come before the server's answer, and must count from here.
  link.sought = to;
}

/** To the nearest beat, while the ruler is in bars. */
export function snap(time: number): number {
  return rulerTempo() ? Math.max(0, stepped(time, 0, false)) : time;
}

/** Loops a section, and goes there if the playhead is elsewhere. */
export function loopOver(section: Section): void {
  if (section.end - section.start < MIN_LOOP) return;
  const now = position();
  send({ type: 'loop', isLooping: true, section });
  if (now < section.start || now >= section.end) seek(section.start);
}

/** From the marker at or before a time to the one after it. */
export function partAt(time: number): Section {
  const times = markers().map((marker) => marker.time);
  const start = times.findLast((each) => each <= time + 1e-6) ?? 0;
  return { start, end: times.find((each) => each > start) ?? showLength() };
}

function step(direction: 1 | -1, isLarge: boolean): void {
  seek(stepped(position(), direction, isLarge));
}

/** By the id of each one's button. */
export const ACTIONS = {
  play: () => send({ type: isMoving() ? 'pause' : 'play' }),
  previous: () => seek(partAt(position() - (isMoving() ? GRACE : 1)).start),
  next: () => seek(markers().find(({ time }) => time > position() + 1e-6)?.time ?? position()),
  loop: () => send({ type: 'loop', isLooping: !link.state?.isLooping, section: link.state?.section }),
  loopPart: () => loopOver(partAt(position())),
  wholeShow: () => send({ type: 'loop', isLooping: true }),
  sound: toggleSound,
  readout: toggleBars,
  zoomIn: () => zoomBy(2),
  zoomOut: () => zoomBy(1 / 2),
};

export const KEYS: Record<string, ((event: KeyboardEvent) => void) | undefined> = {
  ' ': ACTIONS.play,
  arrowleft: ({ shiftKey }) => step(-1, shiftKey),
  arrowright: ({ shiftKey }) => step(1, shiftKey),
  home: () => seek(0),
  end: () => seek(showLength()),
  '[': ACTIONS.previous,
  ']': ACTIONS.next,
  l: ACTIONS.loop,
  s: ACTIONS.loopPart,
  i() {
    const start = snap(position());
    const end = link.state?.section?.end ?? 0;
    send({
      type: 'loop',
      isLooping: true,
      section: { start, end: end > start ? end : Math.max(showLength(), start + MIN_LOOP) },
    });
  },
  o() {
    const start = link.state?.section?.start ?? 0;
    const end = snap(position());
    loopOver({ start: start < end ? start : 0, end });
  },
  escape: ACTIONS.wholeShow,
  m: ACTIONS.sound,
  b: ACTIONS.readout,
  '+': ACTIONS.zoomIn,
  '=': ACTIONS.zoomIn,
  '-': ACTIONS.zoomOut,
};
