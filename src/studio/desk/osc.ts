import { defer, finalize, tap, type Observable } from 'rxjs';
import { oscInput } from '../../sources/network/osc-input.js';
import type { LiveDesk } from './live-desk.js';
import { OscRemote } from './osc-remote.js';
import { warnSparingly } from './warn-sparingly.js';

/** Works the desk by OSC, on loopback unless given an `interface`. It waits for an address or a port that cannot be had. */
export function oscDesk(where: { port: number; interface?: string }, desk: LiveDesk): Observable<unknown> {
  return defer(() => {
    const tell = warnSparingly('OSC');
    const remote = new OscRemote(desk, tell);
    const onDrop = (): void => tell('A message could not be read: check that the sender speaks OSC over UDP.');
    return oscInput({ port: where.port, interface: where.interface, keepTrying: true, onDrop }).pipe(
      tap((message) => remote.take(message)),
      finalize(() => remote.letGo()),
    );
  });
}
