import { catchError, defer, finalize, tap, type Observable } from 'rxjs';
import { toError } from '../../core/check.js';
import { oscInput } from '../../sources/network/osc-input.js';
import type { LiveDesk } from './live-desk.js';
import { OscRemote } from './osc-remote.js';
import { warnSparingly } from './warn-sparingly.js';

/** Works the desk by OSC, on loopback unless given an `interface`. Fails if it cannot listen there. */
export function oscDesk(where: { port: number; interface?: string }, desk: LiveDesk): Observable<unknown> {
  return defer(() => {
    const tell = warnSparingly('OSC');
    const remote = new OscRemote(desk, tell);
    const onDrop = (): void => tell('A message could not be read: check that the sender speaks OSC over UDP.');
    return oscInput({ port: where.port, interface: where.interface, onDrop }).pipe(
      tap((message) => remote.take(message)),
      catchError((cause: unknown) => {
        // That advice is for a program. The command has no such option.
        throw new Error(toError(cause).message.replace(/ To wait instead.*/, ''), { cause });
      }),
      finalize(() => remote.letGo()),
    );
  });
}
