import { isObservable } from 'rxjs';
import { channelsOf, NO_CHANNELS, type Channels } from '../../core/levels/channels.js';
import { onlyOn } from '../../core/levels/stroke.js';
import { layoutOf } from '../../core/score/score.js';
import type { Crossfader } from './crossfader.js';
import { changeWithout, channelsIn, joined, type CueChange } from './cue-changes.js';
import type { ParsedCue } from './cues.js';
import type { Presets } from './presets.js';

/** Keeps the position, colour and beam of lights out of a cue's fades, and tells when they can change unseen. */
export class MoveInBlack {
  readonly presets: Presets;
  /** Settings of lights that are dark in the present cue. They stay as they are until their light is out. */
  held = NO_CHANNELS;
  /** Settings that the present cue moves as it lights them. They go ahead of it if their light is out. */
  #early = NO_CHANNELS;

  constructor(presets: Presets) {
    this.presets = presets;
  }

  get isWaiting(): boolean {
    return !this.held.isEmpty || !this.#early.isEmpty;
  }

  /**
   * Gives what is left of a change for the fades of its cue. `animated` are the channels that scenes play on.
   * A cue that `isNext` makes the moves that it names, so a head can still fly out as it fades.
   */
  enter(change: CueChange, index: number, cue: ParsedCue, isNext: boolean, animated: Channels): CueChange {
    const dark = this.presets.darkIn(index);
    const moved = channelsIn([change]);
    const own = cue.scene && !isObservable(cue.scene) ? channelsOf([layoutOf(cue.scene)]) : NO_CHANNELS;
    const named = isNext ? onlyOn(cue.looks, dark) : [];
    this.held = dark.within(moved.with(animated).with(own).with(channelsOf(named)));
    this.#early = moved.within(this.presets.settings).without(dark).without(own);
    return joined(changeWithout(change, this.held), { targets: named, letGo: NO_CHANNELS });
  }

  /** All the fades of the cue have begun, so its lights are on their way up. */
  noteStart(): void {
    this.#early = NO_CHANNELS;
  }

  /** Gives up the settings whose lights are out, and are neither in a fade that lights them nor in a scene. */
  takeUnseen(crossfader: Crossfader, animated: Channels): Channels {
    const waiting = this.held.with(this.#early);
    let unseen = NO_CHANNELS;
    for (const { universe } of waiting.universes()) {
      const [from, to] = crossfader.endsIn(universe).map((end) => this.presets.movers.darkIn(universe, end, animated));
      unseen = unseen.with(waiting.within(from).within(to));
    }
    this.held = this.held.without(unseen);
    this.#early = this.#early.without(unseen);
    return unseen;
  }
}
