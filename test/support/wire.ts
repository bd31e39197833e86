import { of } from 'rxjs';
import { writeTo } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';

/** The bytes of universe 1 that a driver is last given for some levels, after some operators. */
export function bytesAfter(levels: object, ...operators: unknown[]) {
  let bytes: number[] = [];
  const probe = { name: 'Probe', write: (universes) => void (bytes = [...universes.get(1)]) };
  marbles(
    () =>
      void of(levels)
        .pipe(...(operators as []), writeTo(probe) as never)
        .subscribe(),
  );
  return bytes;
}
