// A base look, then 5,000 entries, 20 a second, that each fade in on a zone. Four in five are released again.
import { hold, startAt, timeline, transport, type Timeline } from 'rx-dmx';
import { toBytes, valuesFor } from './hand-values.js';
import { picker, range } from './numbers.js';
import { FIRST_BAR_ZONE, levelsOf, paletteOf, VARIANTS, ZONES, type ZoneLook } from './palette.js';
import { STEP, type Show } from './show.js';
import { BARS, stageOf } from './stage.js';

const HITS = 5000;
const [GAP, FADE, DURATION, RELEASE] = [50, 200, 500, 400];
const SEED = 11;

interface Hit {
  readonly zone: number;
  readonly look: ZoneLook;
  readonly at: number;
  readonly release: number | undefined;
}

interface Song {
  readonly channels: number;
  build(): Timeline;
  hand(time: number, bytes: Uint8Array): void;
}

/** The song's first six seconds. */
export function timelinePlayed(size: number): Show {
  const song = songOf(size, picker(SEED));
  return {
    channels: song.channels,
    frames: 240,
    build: (clock$) => clock$.pipe(song.build(), startAt(0)),
    hand: (frame, bytes) => song.hand(frame * STEP, bytes),
  };
}

/** The song paused, with a seek to anywhere in it on every frame. */
export function timelineScrubbed(size: number): Show {
  const pick = picker(SEED);
  const song = songOf(size, pick);
  const places = range(36, () => pick((HITS * GAP) / STEP) * STEP).with(0, 0);
  const playhead = transport();
  return {
    channels: song.channels,
    frames: places.length,
    build: () => playhead.pipe(song.build(), startAt(0)),
    act: (frame) => playhead.seek(places[frame]),
    hand: (frame, bytes) => song.hand(places[frame], bytes),
  };
}

function songOf(size: number, pick: (below: number) => number): Song {
  const stage = stageOf(size);
  const look = paletteOf(stage);
  const base = range(ZONES, (zone) => look(zone, 0));
  const hits = range(HITS, (i): Hit => {
    const zone = pick(2) ? pick(FIRST_BAR_ZONE) : FIRST_BAR_ZONE + pick(BARS);
    return { zone, look: look(zone, pick(VARIANTS)), at: (i + 1) * GAP, release: i % 5 ? RELEASE : undefined };
  });
  const entries = hits.map(({ look, at, release }) => ({
    at,
    play: look.levels,
    fade: FADE,
    duration: DURATION,
    release,
  }));
  const hitsByZone = range(ZONES, (zone) => hits.filter((hit) => hit.zone === zone));
  const values = valuesFor(stage);

  return {
    channels: stage.channels,
    build: () => timeline([{ at: 0, play: levelsOf(base) }, ...entries, { play: hold(Infinity) }], { rig: stage.rig }),
    hand(time, bytes) {
      hitsByZone.forEach((inZone, zone) => {
        // The last hit that has faded in and stays hides all before it.
        const kept = inZone.findLastIndex(({ at, release }) => !release && at + FADE <= time);
        values.set((inZone[kept]?.look ?? base[zone]).values, base[zone].at);
        for (let next = kept + 1; inZone[next]?.at <= time; next++) {
          const { at, release, look } = inZone[next];
          const left = release ? Math.min(1 - (time - at - DURATION) / release, 1) : 1;
          const weight = Math.min((time - at) / FADE, 1) * left;
          if (weight <= 0) continue;
          for (let i = 0, to = look.at; i < look.values.length; i++, to++)
            values[to] += (look.values[i] - values[to]) * weight;
        }
      });
      toBytes(stage, values, bytes);
    },
  };
}
