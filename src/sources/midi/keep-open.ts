import { quote, toError } from '../../core/check.js';
import type { MidiClient } from '../../io/midi-port.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import { PortFollower } from './port-follower.js';

/** The system does not say when a port comes or goes, so its list is read this often, in milliseconds. */
const POLL_MILLIS = 500;

export interface PortListeners {
  readonly onOpen?: () => void;
  readonly onLost?: () => void;
  /**
   * If given, a port that is absent or busy at the start is waited for, and this is told why. The reason has a `cause`
   * if the port is there but will not open.
   */
  readonly onWait?: (reason: Error) => void;
}

/** Opens a port, and reopens it whenever it is plugged back in. Throws if it cannot at the start, unless told to wait. */
export function keepOpen(client: MidiClient, port: string, listeners: PortListeners): Cancel {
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

  try {
    const names = client.names();
    follower.open(names);
    if (!follower.isOpen) throw noSuchPort(port, names);
  } catch (error) {
    if (!listeners.onWait) throw error;
    listeners.onWait(toError(error));
  }
  cancel = time.after(POLL_MILLIS, poll);
  if (follower.isOpen) listeners.onOpen?.();
  return () => cancel();
}

function noSuchPort(port: string, names: readonly string[]): Error {
  const remedy = names.length > 0 ? `use one of ${names.map(quote).join(', ')}` : 'there are none, so plug one in';
  return new Error(`There is no MIDI port ${quote(port)}: ${remedy}.`);
}
