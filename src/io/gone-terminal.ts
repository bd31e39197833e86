// A terminal goes away when its window is closed or an SSH session is lost. The lights must not depend on it.
import { closeSync, fstatSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { isatty } from 'node:tty';

/** Whether a write has failed only because nobody reads any more: a pipe was closed, or the terminal has gone. */
export function hasReaderLeft(stream: { readonly isTTY?: boolean }, error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'EPIPE' || (code === 'EIO' && stream.isTTY === true);
}

/**
 * As Node exits, it puts the terminal's settings back, and aborts with a core dump if the terminal has gone. It leaves
 * alone a stream that has been pointed elsewhere. So just before, we point such a stream at the null device.
 */
export function exitCleanlyWithoutTerminal(): void {
  if (process.platform !== 'win32') process.off('exit', dropGoneTerminal).on('exit', dropGoneTerminal);
}

function dropGoneTerminal(): void {
  for (const fd of [0, 1, 2]) {
    try {
      // A terminal that has gone is still a device, but no longer answers as a terminal.
      if (!fstatSync(fd).isCharacterDevice() || isatty(fd)) continue;
      closeSync(fd);
      // This takes the lowest free number, which is the one just closed.
      openSync(devNull, 'r+');
    } catch {
      // The program has closed that stream itself.
    }
  }
}
