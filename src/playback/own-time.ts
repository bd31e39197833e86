// What a backward seek of the clock does is decided here. There are three kinds of thing:
//
// - An animation is a function of the clock's time, so it goes back with the clock (`Playhead`).
// - A note or a shot belongs to its event. It is cut off if that event has not happened yet.
// - Anything else that an event started carries on from where it was: a fade, a wait, a release. If it waited for the
//   clock to come back, a lamp would hang half way, and on a clock that loops it might never end. The players of such
//   things are wrapped in `carryingOn`, and never see time go back.
import type { Tick } from '../time/tick.js';
import type { Opening, Outbox, Player } from './player.js';

/** A time that runs with another, but may have got ahead of it or fallen behind. */
export class OwnTime {
  ahead = 0;

  of(tick: Tick): Tick {
    return this.ahead === 0 ? tick : { ...tick, time: tick.time + this.ahead };
  }

  /** An outbox that takes frames in this time. */
  outbox(outer: Outbox): Outbox {
    const emit: Outbox['emit'] = (recipe) =>
      outer.emit(this.ahead === 0 ? recipe : { ...recipe, time: recipe.time - this.ahead });
    return { ...outer, emit };
  }
}

/** How far a player's time is ahead of the clock's: the sum of all the backward seeks so far. */
export type Seeks = Readonly<Pick<OwnTime, 'ahead'>>;

/** Makes players that run on a time which never goes back. */
export function carryingOn<Event>(
  create: (opening: Opening, outbox: Outbox, seeks: Seeks) => Player<Event>,
): (opening: Opening, outbox: Outbox) => Player<Event> {
  return (opening, outbox) => {
    const own = new OwnTime();
    const player = create(opening, own.outbox(outbox), own);
    const { span } = player;
    let reached = NaN;
    const at = (now: Tick): Tick => {
      reached = now.time;
      return own.of(now);
    };
    return {
      ...player,
      advance(now, hasJumpedBack) {
        if (hasJumpedBack) own.ahead += reached - now.time;
        player.advance(at(now), false);
      },
      take: (event, time, now) => player.take?.(event, time + own.ahead, at(now)),
      get span() {
        return span && { start: span.start, end: { origin: span.end.origin, offset: span.end.offset - own.ahead } };
      },
    };
  };
}
