// A show file or a recording that a cue plays.
import { identity, map, pipe, Subject, type OperatorFunction } from 'rxjs';
import { channelsOf, NO_CHANNELS, type Channels } from '../../core/levels/channels.js';
import { frameOf, recipeReader, shownBy, type Frame } from '../../core/levels/frame.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import { layoutOf } from '../../core/score/score.js';
import type { Desk, ShowCue } from '../../operators/live/define-desk.js';
import { isAnimation, scoreOf } from '../../playback/animation.js';
import { recordingFileOf, streamRecording } from '../../sources/recordings/play-recording.js';
import { asIfAlone, type Alone } from './as-if-alone.js';
import { playShow } from './play-show.js';
import type { CueShowFacts, Move } from './requests.js';
import { readShow, type ShowFile } from './show-file.js';

export interface CueShow {
  readonly facts: CueShowFacts;
  /** The channels that it is known to drive. */
  readonly channels: Channels;
  readonly controls: Desk['controls'];
  readonly play: OperatorFunction<Move, Frame | Levels>;
  readonly alone: Alone;
  /** The position of a time of its frames. */
  readonly positionOf: (time: number) => number;
}

/** Throws if the show cannot be played. */
export function cueShowOf(show: ShowFile): CueShow {
  const { play: given, rig, audio, outline, desk, positionOf } = show;
  if (!given) throw new RangeError('It has only cues: give it a default export.');
  const read = recipeReader();
  const play = pipe(
    playShow(show),
    map((value) => frameOf(read(value))),
    desk.correction ?? identity,
  );
  const own = isAnimation(given) ? [layoutOf(scoreOf(given, 'default export'))] : [];
  const home = rig ? [parseLevels(rig.home).layout] : [];
  const channels = channelsOf([...own, ...home]).with(tryOut(play, Math.max(0, positionOf(0))));
  const facts = { length: outline.duration, isOpenEnded: outline.duration === undefined, audio };
  return { facts, channels, alone: asIfAlone(channels), controls: desk.controls, play, positionOf };
}

/** A recording that cannot be played now has a `problem`, and may be replaced by one that can. */
export function cueRecordingOf(path: string, { universe, channelsPerUniverse }: ShowCue): CueShow {
  const file = recordingFileOf(path, { universe, channelsPerUniverse });
  const show = readShow({ default: streamRecording(file) }, path);
  const bare = { controls: {}, play: playShow(show), positionOf: show.positionOf };
  try {
    const { length, channels } = file.outline();
    return { ...bare, facts: { length }, channels, alone: asIfAlone(channels) };
  } catch (thrown) {
    return {
      ...bare,
      facts: { problem: (thrown as Error).message },
      channels: NO_CHANNELS,
      alone: asIfAlone(NO_CHANNELS),
    };
  }
}

/** Plays one frame, and tells its channels. Throws what the show does. */
function tryOut(play: CueShow['play'], position: number): Channels {
  const moves$ = new Subject<Move>();
  const read = recipeReader();
  let channels = NO_CHANNELS;
  let failure: { error: unknown } | undefined;
  const trial = moves$.pipe(play).subscribe({
    next: (value) => (channels = channels.with(channelsOf(shownBy(read(value))))),
    error: (error: unknown) => (failure = { error }),
  });
  moves$.next({ position, millis: 0 });
  trial.unsubscribe();
  if (failure) throw failure.error;
  return channels;
}
