import type { Observable, OperatorFunction } from 'rxjs';
import { checkListener, checkOptions, checkSwitch } from '../../core/check.js';
import type { Frame } from '../../core/levels/frame.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import { NO_TILES, painted } from '../../core/levels/tiles.js';
import { chartOf } from '../../core/mixing/chart.js';
import type { RigOption } from '../../core/mixing/lights.js';
import { carryingOn } from '../../playback/own-time.js';
import { play } from '../../playback/play.js';
import { playCues } from '../../playback/players/cue-list.js';
import { presetter, tracker } from '../../playback/players/cue-sheet.js';
import { parseCues, type Cue, type CueCommand, type CurrentCue } from '../../playback/players/cues.js';
import type { Scene } from '../../playback/scene.js';
import type { Quantized } from '../beats/quantize.js';
import { checkClock } from '../check-clock.js';

export type { Cue, CueCommand, CurrentCue };

/** Options of `cueList`. */
export interface CueListOptions extends RigOption {
  /** Whether a channel keeps its value until a cue moves it. If not, what a cue does not name goes out. Default true. */
  readonly tracking?: boolean;
  /** With no `rig`: where channels start from and are released to. Default 0. */
  readonly home?: Levels;
  /**
   * Whether a light that is dark takes the position, colour and beam of the next cue that lights it, as soon as its own
   * fade-out is over. It needs a rig: its own, or that of the mix that it plays in. Default false.
   */
  readonly moveInBlack?: boolean;
  /** Hears each cue as it goes, by a command or a follow-on. */
  readonly onCue?: (cue: CurrentCue) => void;
}

/**
 * Plays cues as a theatre console does, on a stream of commands. Silent until the first, and while nothing moves;
 * completes when the commands have and all is still. Going past either end does nothing; an unknown cue is a warning.
 *
 * ```text
 * commands                go-------------go------back------|
 * cueList(clock$, cues)   0--50--[100]---100--150--125--[100]|
 * ```
 *
 * @example go$.pipe(cueList(clock(), [{ levels: { 1: 100 }, fadeIn: 2000 }, { levels: { 1: 200 }, fadeIn: 500 }]))
 */
export function cueList(
  clock$: Observable<number>,
  cues: readonly Cue<Scene>[],
  options: CueListOptions = {},
): OperatorFunction<CueCommand | Quantized<CueCommand>, Frame> {
  checkClock('cueList', clock$);
  checkOptions('cueList', options, ['tracking', 'home', 'moveInBlack', 'onCue', 'rig']);
  const { tracking = true, moveInBlack = false, onCue = () => {} } = options;
  checkSwitch('tracking option of cueList()', tracking);
  checkSwitch('moveInBlack option of cueList()', moveInBlack);
  checkListener('onCue option of cueList()', onCue);
  const parsed = parseCues(cues);
  const home = painted(NO_TILES, [parseLevels(options.home ?? {})]);
  const chart = chartOf('cueList', options);
  const plain = { cues: parsed, isTracking: tracking, home, tracksOn: tracker(parsed, tracking, chart), onCue };
  const sheet = moveInBlack ? { ...plain, presetsOn: presetter(plain, chart) } : plain;
  const create = carryingOn((opening, outbox, seeks) => playCues(sheet, opening, outbox, seeks));
  return (commands$) => play(clock$, create, commands$, chart);
}
