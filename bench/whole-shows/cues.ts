import { Subject } from 'rxjs';
import { cueList, type CueCommand } from 'rx-dmx';
import { toBytes, valuesFor } from './hand-values.js';
import { picker, range } from './numbers.js';
import { FIRST_BAR_ZONE, levelsOf, paletteOf, VARIANTS, ZONES, type ZoneLook } from './palette.js';
import { STEP, type Show } from './show.js';
import { stageOf } from './stage.js';

const CUES = 500;
const COMMANDS = 7;
const FRAMES_OF_A_COMMAND = 40;
const FRAMES_OF_A_FADE = 30;

/**
 * 500 tracking cues. The first lights the whole stage, and each other changes four zones of lamps and two bars.
 * A command comes each second, and every third is a jump to a cue from 202 to 451.
 */
export function cues(size: number): Show {
  const stage = stageOf(size);
  const look = paletteOf(stage);
  const pick = picker(7);
  const changes = (): ZoneLook[] => [
    ...range(4, (i) => look(i * 10 + pick(10), pick(VARIANTS))),
    ...range(2, (i) => look(FIRST_BAR_ZONE + i * 50 + pick(50), pick(VARIANTS))),
  ];
  const looks = range(CUES, (cue) => (cue === 0 ? range(ZONES, (zone) => look(zone, 0)) : changes()));
  const list = looks.map((each, cue) => ({ levels: levelsOf(each), fadeIn: cue === 0 ? 0 : FRAMES_OF_A_FADE * STEP }));

  const cueAfter = [0];
  for (let command = 1; command < COMMANDS; command++)
    cueAfter.push(isJump(command) ? CUES - 50 - pick(CUES / 2) : cueAfter[command - 1] + 1);
  const commands$ = new Subject<CueCommand>();
  const [values, from, to] = range(3, () => valuesFor(stage));

  return {
    channels: stage.channels,
    frames: COMMANDS * FRAMES_OF_A_COMMAND,
    build: (clock$) => commands$.pipe(cueList(clock$, list, { rig: stage.rig })),
    act(frame) {
      const command = frame / FRAMES_OF_A_COMMAND;
      if (Number.isInteger(command)) commands$.next(isJump(command) ? { goTo: cueAfter[command] + 1 } : 'go');
    },
    hand(frame, bytes) {
      const command = Math.floor(frame / FRAMES_OF_A_COMMAND);
      const since = frame % FRAMES_OF_A_COMMAND;
      if (since === 0) {
        from.set(to);
        for (let cue = isJump(command) ? 0 : cueAfter[command]; cue <= cueAfter[command]; cue++) {
          for (const each of looks[cue]) to.set(each.values, each.at);
        }
      }
      const progress = command === 0 ? 1 : Math.min(since / FRAMES_OF_A_FADE, 1);
      for (let i = 0; i < values.length; i++) values[i] = from[i] + (to[i] - from[i]) * progress;
      toBytes(stage, values, bytes);
    },
  };
}

const isJump = (command: number): boolean => command % 3 === 2;
