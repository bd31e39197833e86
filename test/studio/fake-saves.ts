import { jest } from '@jest/globals';
import { Subject } from 'rxjs';
import { createSink } from 'rx-dmx';
import { stampNow } from '../../src/io/file-version.js';
import { Session } from '../../src/studio/session.js';
import { cueRecordingOf, cueShowOf } from '../../src/studio/thread/cue-show.js';
import { describe } from '../../src/studio/thread/describe.js';
import { Performer } from '../../src/studio/thread/performer.js';
import { readShow } from '../../src/studio/thread/show-file.js';

/** A loader whose threads are performers in this one. What crosses is copied, and an answer takes a millisecond. */
class FakeSaves {
  readonly change$ = new Subject<void>();
  show?;
  error?;
  onTrial?;
  /** While it is true, the running save answers nothing. */
  hangs = false;

  revive() {}

  /** `shows` has the exports of the cues' show files, by their paths. Any other path is a recording. */
  async save({ shows = {}, ...exports }: { shows?: object }) {
    const show = readShow(exports, 'show.ts');
    const [described, cueShows] = [structuredClone(describe(show)), new Map()];
    show.desk.cues.forEach((cue, i) => {
      if (!('show' in cue)) return;
      const [given, outline] = [shows[cue.show], described.desk.cues[i].show!];
      try {
        cueShows.set(i, given ? cueShowOf(readShow(given, cue.show)) : cueRecordingOf(cue.show, cue));
        Object.assign(outline, cueShows.get(i).facts, given ? {} : { stamp: stampNow(cue.show) });
      } catch (error) {
        Object.assign(outline, { problem: error.message });
      }
    });
    let failure;
    const isRunning = () => this.show?.thread === thread;
    const thread = {
      onBatch: undefined as undefined | ((batch) => void),
      onControl: undefined as undefined | ((name, value) => void),
      ask: (_name, moves, orders) =>
        new Promise((resolve, reject) => {
          const wasRunning = isRunning();
          if (wasRunning && this.hangs) return;
          const batch = structuredClone(performer.move(moves, structuredClone(orders)));
          setTimeout(() => (failure || (wasRunning && !isRunning()) ? reject(failure) : resolve(batch)), 1);
        }),
    };
    const performer = new Performer(
      show,
      {
        onBatch: (batch) => isRunning() && thread.onBatch?.(structuredClone(batch)),
        onControl: (name, value) => void setTimeout(() => isRunning() && thread.onControl?.(name, value), 0),
        onError: (thrown) => (failure = thrown),
      },
      cueShows,
    );
    const loaded = { ...described, thread };
    try {
      await this.onTrial(loaded);
      this.show = loaded;
      this.error = undefined;
      this.hangs = false;
    } catch (error) {
      this.error = error;
    }
    this.change$.next();
  }
}

/** A session on jest's fake timers, with each write of universe 1 in `writes`: `bytes[1]` is channel 1. */
export async function night(exports: object, options: object = {}) {
  const saves = new FakeSaves();
  const session = new Session(saves as never, { watch: true, ...options });
  const writes: { time: number; bytes: number[] }[] = [];
  const began = performance.now();
  const now = () => performance.now() - began;
  const sink = createSink({
    write(universes) {
      if (universes.has(1)) writes.push({ time: now(), bytes: [0, ...universes.get(1)!.slice(0, 32)] });
    },
  });
  const playing = session.frames$.subscribe(sink);
  const wait = (millis: number) => jest.advanceTimersByTimeAsync(millis);
  const save = async (next: object) => void (await Promise.all([saves.save(next), wait(30)]));
  await save(exports);
  if (saves.error) throw saves.error;
  const levels = (...channels: number[]) => channels.map((channel) => writes.at(-1)?.bytes[channel] ?? 0);
  /** The levels that a channel takes while something happens, with no repeats. */
  const during = async (channel: number, action: () => unknown) => {
    const first = writes.length;
    await action();
    return writes
      .slice(first)
      .map(({ bytes }) => bytes[channel])
      .filter((level, i, all) => level !== all[i - 1]);
  };
  function goAndWait(millis: number) {
    session.desk.cue('go');
    return wait(millis);
  }
  function stop() {
    playing.unsubscribe();
    return sink.close();
  }
  return { session, desk: session.desk, saves, writes, now, wait, goAndWait, save, levels, during, stop };
}
