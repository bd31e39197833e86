import { Subject, type Observable } from 'rxjs';
import { CHANNELS, offsetOf, universeOf, type Slot } from '../core/levels/address.js';
import type { Fixture } from '../fixtures/fixture.js';
import { beamOf } from '../fixtures/geometry.js';
import type { Light, Scene } from './messages.js';

/** The option of `preview` for a rig that lives in another thread. */
export const MAKE_SHOW = Symbol('makeShow');

/** A write, or with no universes, new lines of status. */
export interface Change {
  readonly universes: ReadonlyMap<number, unknown>;
  readonly hasEndState: boolean;
}

/** The present look, which all viewers share. */
export interface Show {
  readonly scene: Scene;
  readonly universes: ReadonlyMap<number, Buffer>;
  readonly change$: Observable<Change>;
  readonly byteAt: (slot: Slot) => number;
  readonly setStatusLines: (lines: readonly string[]) => void;
  write(universes: ReadonlyMap<number, Uint8Array>, hasEndState: boolean): void;
  read(): { writes: number; lights: Light[]; statusLines: readonly string[] };
}

/** With no viewer, a write only copies its bytes. */
export function createShow(scene: Scene, fixtures: readonly Fixture[]): Show {
  const universes = new Map<number, Buffer>();
  const change$ = new Subject<Change>();
  let writes = 0;
  let statusLines: readonly string[] = [];

  const byteAt = (slot: Slot): number => universes.get(universeOf(slot))?.[offsetOf(slot)] ?? 0;
  function lightOf(fixture: Fixture): Light {
    const { color, intensity, isShut, strobe, zoom, pan, tilt } = fixture.appearance(byteAt);
    const { axes, rotation } = fixture.wiring.mount;
    const turn = (role: string, degrees = 0): number =>
      axes.some((axis) => axis.role === role && axis.isInverted) ? -degrees : degrees;
    const rgb = [color.r, color.g, color.b].map((share) => (isShut ? 0 : Math.round(share * intensity * 255)));
    // A bar that only tilts, and whose rotation is not known, is shown from its side.
    const beam = beamOf(turn('pan', pan ?? (rotation ? 0 : 90)), turn('tilt', tilt), rotation);
    return { rgb, pan, tilt, beam, strobe, zoom };
  }

  return {
    scene,
    universes,
    change$,
    byteAt,
    setStatusLines(lines) {
      statusLines = lines;
      change$.next({ universes: new Map(), hasEndState: false });
    },
    write(due, hasEndState) {
      writes++;
      for (const [universe, bytes] of due) {
        if (!universes.has(universe)) universes.set(universe, Buffer.alloc(CHANNELS));
        universes.get(universe)!.set(bytes);
      }
      change$.next({ universes: due, hasEndState });
    },
    read: () => ({ writes, lights: fixtures.map(lightOf), statusLines }),
  };
}
