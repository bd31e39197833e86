import { ReplaySubject, Subject, type Observable, type Subscription } from 'rxjs';
import type { Frame } from '../../core/levels/frame.js';
import type { Rig } from '../../fixtures/patch.js';
import { cueList, type CueCommand } from '../../operators/live/cue-list.js';
import { withoutShow, type Desk } from '../../operators/live/define-desk.js';
import { announce } from '../../sources/clocks/announce.js';
import type { Tick } from '../../time/tick.js';
import { isMove, type CueStep } from '../desk/cue-log.js';
import type { CueShow } from './cue-show.js';
import type { ShowEnd } from './requests.js';
import { ShowRuns } from './show-runs.js';

/** Plays a desk's cues on real time, by the steps that the command sends. No lap or seek of the show reaches it. */
export class CuePerformer {
  /** Each frame of a cue list holds its whole picture, so the last is all that a new subscriber needs. */
  frames$ = new ReplaySubject<Frame>(1);
  readonly #ticks$ = new Subject<Tick>();
  readonly #commands$ = new Subject<CueCommand>();
  readonly #list$: Observable<Frame>;
  readonly #shows: ShowRuns;
  readonly #cues: Desk['cues'];
  #playing?: Subscription;
  #time = -Infinity;
  #live?: number;

  /** `shows` has those of the cues that have loaded, by their places. */
  constructor({ cues, tracking, moveInBlack }: Desk, shows: ReadonlyMap<number, CueShow>, rig?: Rig) {
    this.#cues = cues;
    this.#shows = new ShowRuns(shows);
    // The command knows cues by their place, and makes the follow-ons itself.
    const byPlace = cues.map((cue, i) => ({
      ...withoutShow(cue),
      ...this.#shows.sceneOf(i),
      number: i + 1,
      name: cue.name === 'out' ? undefined : cue.name,
      follow: undefined,
    }));
    const options = { rig, tracking, moveInBlack };
    this.#list$ = this.#commands$.pipe(cueList(announce(this.#ticks$), byPlace, options));
    this.reset();
  }

  /** Where the live cue's show came to its end, if it has. */
  get showEnd(): ShowEnd | undefined {
    return this.#shows.end;
  }

  /** Goes back to before the first go. */
  reset(): void {
    this.#playing?.unsubscribe();
    this.#shows.reset();
    this.frames$ = new ReplaySubject(1);
    this.#time = -Infinity;
    this.#live = undefined;
    this.#playing = this.#list$.subscribe(this.frames$);
  }

  /** Plays each step at its own time, however long ago that was, and then up to the present. */
  advance(steps: readonly CueStep<number>[], now: number, lag = 0): void {
    for (const step of steps) {
      this.#tick(step.at);
      const command = this.#commandOf(step);
      const isDelayed = step.kind === 'go' && step.fade === undefined;
      this.#shows.take(step, isDelayed ? (this.#cues[step.cue!].delay ?? 0) : 0);
      this.#commands$.next(command);
      if (isMove(step)) this.#live = step.cue;
    }
    this.#shows.setLag(lag);
    this.#tick(now);
  }

  #commandOf({ kind, cue, fade }: CueStep<number>): CueCommand {
    if (kind === 'pause' || kind === 'resume') return kind;
    // A save may have put other cues between the two, and a show that is broken is passed over.
    if (kind === 'back' && fade === undefined && this.#live === cue! + 1) return kind;
    return { goTo: cue === undefined ? 'out' : cue + 1, fade };
  }

  #tick(time: number): void {
    if (time > this.#time) {
      this.#time = time;
      this.#ticks$.next({ time, millis: time, second: 1000 });
    }
    this.#shows.advance(this.#time);
  }
}
