import { auditTime, interval, merge, startWith, type BehaviorSubject } from 'rxjs';
import type { WebSocket } from 'ws';
import { timebase } from '../../time/timebase.js';
import { sendToPage } from '../send-to-page.js';
import type { Session } from '../session.js';
import {
  DOUBLE_PRESS,
  HEARTBEAT,
  SILENCE,
  type DeskMessage,
  type DeskNews,
  type DeskOutline,
  type DeskState,
  type OutputState,
} from './messages.js';
import { readDeskMessage } from './read-message.js';

/** A slider that is moved by a knob reaches the pages once in this many milliseconds. */
const MIN_GAP = 15;

/** Lets pages work the desk, and keeps each up to date. */
export class DeskPages {
  readonly #session: Pick<Session, 'desk' | 'loader'>;
  readonly #title: string;
  readonly #outputs: BehaviorSubject<readonly OutputState[]>;
  readonly #time = timebase();
  #lastGo = -Infinity;

  constructor(
    session: Pick<Session, 'desk' | 'loader'>,
    title: string,
    outputs: BehaviorSubject<readonly OutputState[]>,
  ) {
    this.#session = session;
    this.#title = title;
    this.#outputs = outputs;
  }

  /** Returns a function that hangs up. */
  serve(socket: WebSocket): () => void {
    const { desk, loader } = this.#session;
    let heardAt = this.#time.now();
    let sent: { outline?: DeskOutline; state?: string } = {};
    const tell = (): void => {
      const time = this.#time.now();
      const { outline } = desk;
      const state = this.#state();
      // A phone that has left the network closes nothing.
      if (time - heardAt > SILENCE) desk.liftAll(socket);
      const isNew = outline !== sent.outline;
      const text = JSON.stringify(state);
      const news: DeskNews = {
        time,
        ...(isNew && { title: this.#title, outline }),
        ...((isNew || text !== sent.state) && { state }),
      };
      sent = { outline, state: text };
      sendToPage(socket, news);
    };
    const changes$ = merge(desk.change$, loader.change$, this.#outputs).pipe(auditTime(MIN_GAP));
    const following = merge(changes$, interval(HEARTBEAT)).pipe(startWith(undefined)).subscribe(tell);
    socket.on('message', (data: Buffer) => {
      const message = readDeskMessage(data.toString());
      if (!message) return;
      const isStale = Math.abs(this.#time.now() - message.seen) > SILENCE;
      if (!isStale) heardAt = this.#time.now();
      if (!isStale || message.type === 'lift') this.#obey(message, socket);
    });
    socket.on('error', () => socket.terminate());
    socket.on('close', () => {
      following.unsubscribe();
      desk.liftAll(socket);
    });
    return () => socket.terminate();
  }

  #state(): DeskState {
    const { desk, loader } = this.#session;
    return {
      live: desk.log.live,
      next: desk.log.next,
      values: desk.outline.controls.map((control) => desk.valueOf(control)),
      outputs: this.#outputs.value,
      fault: loader.error?.fault,
      isRunning: loader.show !== undefined,
    };
  }

  #obey(message: DeskMessage, page: WebSocket): void {
    const { desk } = this.#session;
    switch (message.type) {
      case 'press':
        if (message.name === 'go' && this.#isDoublePress()) return;
        return desk.press(message.name, page);
      case 'lift':
        return desk.lift(message.name, page);
      case 'set':
        // A save may just have taken the control away, and the page is about to hear of that.
        return desk.canBe(message.name, message.value) ? desk.set(message.name, message.value) : undefined;
      case 'jump':
        return desk.cue({ index: message.index });
      case 'out':
        return desk.goOut();
    }
  }

  /** Two operators who both press on the same word make one go too. */
  #isDoublePress(): boolean {
    const now = this.#time.now();
    if (now - this.#lastGo < DOUBLE_PRESS) return true;
    this.#lastGo = now;
    return false;
  }
}
