import { quote } from '../../core/check.js';
import type { MidiClient } from '../../io/midi-port.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import { PortFollower } from './port-follower.js';

/** The system does not say when a port comes or goes, so its list is read this often, in milliseconds. */
const POLL_MILLIS = 500;

/** Opens a port, and reopens it whenever it is plugged back in. Throws if it is not there at the start. */
export function keepOpen(client: MidiClient, port: string, listeners: { onOpen?(): void; onLost?(): void }): Cancel {
  const time = timebase();
  const follower = new PortFollower(client, port);
  let cancel: Cancel;

  function poll(): void {
    cancel = time.after(POLL_MILLIS, poll);
    try {
      const names = client.names();
      // Never closed and opened in one poll: the addon closes a second time a moment later, whatever is open by then.
      if (!follower.isOpen) {
        follower.open(names);
        if (follower.isOpen) listeners.onOpen?.();
      } else if (!follower.isAmong(names)) {
        listeners.onLost?.();
        follower.close();
      }
    } catch {
      // A port that has just come back may not open yet. The next poll tries again.
    }
  }

  const names = client.names();
  follower.open(names);
  if (!follower.isOpen) {
    const remedy = names.length > 0 ? `use one of ${names.map(quote).join(', ')}` : 'there are none, so plug one in';
    throw new Error(`There is no MIDI port ${quote(port)}: ${remedy}.`);
  }
  cancel = time.after(POLL_MILLIS, poll);
  listeners.onOpen?.();
  return () => cancel();
}
