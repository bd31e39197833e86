import { Observable } from 'rxjs';
import { printable } from '../../../core/check.js';
import type { Recorder } from '../../../io/recorders.js';
import { startTethered } from '../../../io/tethered-program.js';
import type { Cancel, Timebase } from '../../../time/timebase.js';

/** Seconds with no bytes after which a recorder is taken to hang. A Bluetooth microphone is slow to give its first. */
const [MAX_WAIT, MAX_FIRST_WAIT] = [3, 10];
/** How many characters of a recorder's messages are kept, to tell why it ended. */
const KEPT_MESSAGES = 1000;

/** The bytes of one run of a recorder. It never completes: it fails when the recorder ends or hangs, and says why. */
export function record({ name, path, args, env, movedSign }: Recorder, time: Timebase): Observable<Uint8Array> {
  return new Observable((subscriber) => {
    const program = startTethered(path, args, env);
    const fail = (reason: string): void => subscriber.error(new Error(printable(`${name}: ${reason}`)));
    let messages = '';
    let secondsLeft = MAX_FIRST_WAIT;
    let cancelCheck: Cancel;

    // Counted in rings of a timer, so that a show that blocks its thread is not taken for a recorder that hangs.
    function keepChecking(): void {
      cancelCheck = time.inBackground(1000, keepChecking);
      if (secondsLeft-- === 0) fail('it gives no sound');
    }

    keepChecking();
    program.stdout.on('data', (bytes: Uint8Array) => {
      secondsLeft = MAX_WAIT;
      subscriber.next(bytes);
    });
    program.stderr.setEncoding('utf8').on('data', (text: string) => {
      if (movedSign?.test(messages + text)) fail('the device has gone');
      messages = (messages + text).slice(-KEPT_MESSAGES);
    });
    program.ended.then(
      (status) => fail(complaintIn(messages) ?? `it ended with status ${status}`),
      (error: Error) => fail(error.message),
    );
    return () => {
      cancelCheck();
      program.stop();
    };
  });
}

function complaintIn(messages: string): string | undefined {
  const complaint = messages.split(/[\r\n]/).findLast((line) => /error|fail/i.test(line));
  return complaint?.trim().replace(/\.$/, '');
}
