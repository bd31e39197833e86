import { Subject, Subscription } from 'rxjs';
import { toError } from '../../core/check.js';
import type { MidiEvent } from '../../core/music/midi-event.js';
import type { CueCommand } from '../../playback/players/cues.js';
import { createMidiDecoder } from '../../protocols/midi/stream.js';
import type { SendBytes } from '../../sources/midi/send-midi.js';
import { showControl } from '../../sources/midi/show-control.js';
import { timebase } from '../../time/timebase.js';
import type { LiveDesk } from './live-desk.js';
import { MidiControls } from './midi-controls.js';
import { EchoGuard } from './midi-echo.js';
import { MidiFeedback } from './midi-feedback.js';

/** A controller at a desk, as bytes in and bytes out. It knows nothing of ports. */
export class MidiRemote {
  readonly #desk: LiveDesk;
  readonly #send: SendBytes;
  readonly #tell: (problem: string) => void;
  readonly #controls: MidiControls;
  readonly #feedback: MidiFeedback;
  readonly #events$ = new Subject<MidiEvent>();
  readonly #subscription = new Subscription();
  readonly #time = timebase();
  #decode = createMidiDecoder();
  #guard = new EchoGuard();
  #isShowing = false;
  #isTaking = false;

  constructor(desk: LiveDesk, send: SendBytes, tell: (problem: string) => void) {
    this.#desk = desk;
    this.#send = send;
    this.#tell = tell;
    this.#controls = new MidiControls(desk);
    this.#feedback = new MidiFeedback(desk);
    this.#subscription.add(this.#events$.pipe(showControl()).subscribe((command) => this.#obey(command)));
    this.#subscription.add(desk.change$.subscribe(() => this.#isTaking || this.#show()));
  }

  /** Takes one message from the controller. */
  take(bytes: number[]): void {
    const now = this.#time.now();
    const wasLoop = this.#guard.isLoop;
    if (!this.#guard.isEcho(bytes, now)) for (const event of this.#decode(bytes, now)) this.#follow(event);
    else if (!wasLoop) this.#tell('The port gives back what it is sent, so it is not shown the state of the controls.');
  }

  /** Shows the controller everything, and from then on each change. */
  startShowing(): void {
    this.#isShowing = true;
    this.#guard = new EchoGuard();
    this.#feedback.clear();
    this.#show();
  }

  stopShowing(): void {
    this.#isShowing = false;
  }

  /** The controller has gone away. */
  letGo(): void {
    this.#decode = createMidiDecoder();
    this.#controls.letGo();
  }

  /** Lets go, and leaves the pads dark. */
  close(): void {
    this.#subscription.unsubscribe();
    this.letGo();
    if (this.#isShowing && !this.#guard.isLoop) for (const bytes of this.#feedback.clear()) this.#send(bytes);
  }

  #follow(event: MidiEvent): void {
    if (event.type === 'sysex') return this.#events$.next(event);
    if (event.type !== 'noteOn' && event.type !== 'noteOff' && event.type !== 'controlChange') return;
    this.#isTaking = true;
    this.#attempt(() => this.#controls.take(event));
    this.#isTaking = false;
    this.#show(event);
  }

  #obey(command: CueCommand): void {
    this.#attempt(() => (typeof command === 'string' ? this.#desk.cue(command) : this.#desk.goTo(command.goTo)));
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#tell(toError(error).message);
    }
  }

  #show(cause?: MidiEvent): void {
    if (!this.#isShowing) return;
    for (const bytes of this.#guard.pass(this.#feedback.update(cause), this.#time.now())) this.#send(bytes);
  }
}
