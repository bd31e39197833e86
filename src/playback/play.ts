import { Observable } from 'rxjs';
import { frameOf, type Frame, type Recipe } from '../core/levels/frame.js';
import { showing } from '../core/levels/stroke.js';
import { isSameInstant } from '../core/times.js';
import type { Chart } from '../core/mixing/chart.js';
import { momentAt, timeAt } from '../time/moment.js';
import type { Tick } from '../time/tick.js';
import { Agenda } from './agenda.js';
import { leftBy, type Handover, type Left } from './found.js';
import { handOver, surroundingsOf, takeOver } from './handover.js';
import { chartBelow, lapShiftOf, tagged, tagOf, tagsBelow } from './links.js';
import { observe } from './observe.js';
import type { Opening, Outbox, Player } from './player.js';
import { Queue } from './queue.js';
import { Ticker } from './ticker.js';

/**
 * The one way from a clock, and any events, to frames. The player takes over from the stream before it in a `concat` or
 * `repeat`, and hands on in turn. The stream completes when the player has finished, or when the clock does.
 */
export function play<Event = never>(
  clock$: Observable<number>,
  create: (opening: Opening, outbox: Outbox) => Player<Event>,
  events$?: Observable<Event>,
  ownChart?: Chart,
): Observable<Frame> {
  return new Observable<Frame>(function (subscriber) {
    tagOf(subscriber).stream$ ??= this;
    const ticker = new Ticker(clock$);
    const queue = new Queue(fail, finishIfOver);
    const agenda = new Agenda<Event>((event, time, now) => player!.take?.(event, time, now));
    let player: Player<Event> | undefined;
    let opening: Opening | undefined;
    /** What the stream before left on stage. */
    let inherited: readonly Left[] = [];
    let tick: Tick | undefined;
    const rest = ownChart && (() => ownChart.rest);
    /** They are `complete` when their stream is, and `ended` once the last has been played and the player told. */
    let events: 'none' | 'open' | 'complete' | 'ended' = events$ ? 'open' : 'none';
    /** A frame that an event, or the stream before, has just given. A tick at the same time must not give it twice. */
    let served: Pick<Recipe, 'time' | 'source'> | undefined;
    /** Whether the frames that come now are those of a tick, and not of an event. */
    let isTicking = false;
    /** The time of the last frame of the tick or event being played. It is the stream's end, if the player stops now. */
    let reached: number | undefined;
    /** The real time of the last frame, of this stream or of the one before. */
    let lastMillis: number | undefined;
    /** Whether an heir is giving its first frames. If it is pinned, they may have been due before its turn came. */
    let isCatchingUp = false;
    /** True from the moment that something throws. The error itself may wait for a tick. */
    let hasFailed = false;

    function emit(due: Recipe): void {
      // Sinks put end states in the order of their times, and ours must stay after those of the stream before.
      const recipe = isCatchingUp && due.millis < lastMillis! ? { ...due, millis: lastMillis! } : due;
      lastMillis = recipe.millis;
      if (!isTicking) served = recipe;
      else if (served && repeats(recipe, served)) return;
      reached = recipe.time;
      const tickMillis = recipe.isEndState ? Math.max(tick!.millis, recipe.millis) : undefined;
      const isComplete = recipe.tickMillis === tickMillis && (recipe.rest || !rest);
      const frame = frameOf(isComplete ? recipe : { ...recipe, rest: recipe.rest ?? rest, tickMillis });
      queue.add(() => subscriber.next(frame));
    }

    /** Makes the player. It starts at the end of the stream before if that ran on the same time, else at this tick. */
    function begin(first: Tick, handover: Handover): void {
      const { start, isPinned, during, levels, undimmed = levels } = handover;
      const isHeir = during !== undefined && ticker.carriesOn(during, first);
      const takesStart = isPinned ? !events$ : isHeir;
      const below = tagsBelow(subscriber);
      const lapShift = lapShiftOf(below);
      const chart = ownChart ?? chartBelow(below);
      const found = { levels: undimmed, around: surroundingsOf(below) };
      opening = { start: start && takesStart ? start : momentAt(first.time), isHeir, ...found, lapShift, chart };
      isCatchingUp = isHeir;
      lastMillis = handover.lastMillis;
      inherited = levels;
      player = create(opening, { emit, enqueue: handle, during: () => ticker.during(agenda.now ?? first) });
      if (isHeir) served = { time: timeAt(player.span?.start ?? opening.start) };
      subscriber.add(() => player!.stop?.());
    }

    function advance(next: Tick, handover: () => Handover): void {
      tick = next;
      const isFirst = !player;
      if (isFirst) begin(tick, handover());
      const hasJumpedBack = agenda.hasJumpedBack(tick);
      // After a backward seek the player moves first, so that waiting events start from the new place.
      if (hasJumpedBack) player!.advance(tick, true);
      isTicking = isFirst && opening!.isHeir;
      const now = agenda.advance(tick, isFirst ? timeAt(opening!.start) : tick.time);
      isTicking = true;
      if (!hasJumpedBack) player!.advance(now, false);
      // Rest reaches the wire even while nothing plays: shutters open, and heads centre.
      if (isFirst && rest && reached === undefined) emit({ ...now, isEndState: false, strokes: () => [] });
      isTicking = isCatchingUp = false;
      served = undefined;
      reached ??= now.time;
    }

    /** Runs whenever the queue is empty. Once the events and the player are both done, it completes the stream. */
    function finishIfOver(): void {
      if (events === 'complete' && agenda.isEmpty) {
        events = 'ended';
        return queue.add(() => player?.end?.(agenda.now!));
      }
      const end = reached;
      reached = undefined;
      if (subscriber.closed || hasFailed || events === 'open' || events === 'complete') return;
      // With no player yet, an animation waits for its first tick, but an empty stream of events is over.
      if (player?.isBusy() ?? !events$) return;
      const span = player?.span ?? (end === undefined ? undefined : { start: opening!.start, end: momentAt(end) });
      const levels = showing([...leftBy({ strokes: () => [], rest }), ...inherited, ...(player?.levels() ?? [])]);
      const timing = span && { began: span.start, start: span.end, lastMillis, during: ticker.during(agenda.now!) };
      handOver(tagsBelow(subscriber), { levels, ...timing }, () => subscriber.complete());
    }

    function fail(error: unknown): void {
      if (hasFailed) return;
      hasFailed = true;
      ticker.fail(subscriber, error, tick);
    }

    /**
     * Queues some work, and tells whether the clock is still needed. We unsubscribe from it only here, after any heir
     * has subscribed, so that it does not restart between two streams. After an error, one of our own clocks is kept
     * for a tick more: a restarted clock ticks at once, and `retry` would spin.
     */
    function handle(work: () => void): boolean {
      if (subscriber.closed || hasFailed) return false;
      queue.add(queue.isRunning ? () => subscriber.closed || hasFailed || work() : work);
      const isNeeded = !subscriber.closed || (hasFailed && tick?.zero !== undefined);
      if (!isNeeded) ticker.stop();
      return isNeeded;
    }

    function loseClock(): void {
      for (const tag of tagsBelow(subscriber)) tag.hasLostClock = true;
      subscriber.complete();
    }

    subscriber.add(() => queue.isRunning || ticker.stop());
    if (events$) {
      observe(events$.pipe(tagged({ isPrivate: true })), subscriber, {
        next: (event) => handle(() => agenda.add(event)),
        complete: () => handle(() => (events = 'complete')),
      });
    }
    takeOver(subscriber, !events$, ({ during }, handover) => {
      if (subscriber.closed) return;
      ticker.start(during, (next) => handle(() => advance(next, handover)), {
        error: (error) => handle(() => fail(error)),
        complete: () => handle(loseClock),
      });
    });
  });
}

/** Whether a frame would only say again what the same animation has just said for that instant. */
function repeats(recipe: Recipe, { time, source = recipe.source }: Pick<Recipe, 'time' | 'source'>): boolean {
  return !recipe.isEndState && !recipe.released && source === recipe.source && isSameInstant(time, recipe.time);
}
