import { auditTime, merge, startWith, Subject } from 'rxjs';
import type { WebSocket } from 'ws';
import { timebase } from '../time/timebase.js';
import type { LoadedShow } from './thread/requests.js';
import type { PageMessage, ServerMessage, Song, StudioState } from './messages.js';
import { readMessage } from './read-message.js';
import { sendToPage } from './send-to-page.js';
import type { Session } from './session.js';
import { describeSong } from './song.js';

/** Lets pages work the deck, and keeps each up to date. One of them at most plays the song, and the lights follow it. */
export class Controls {
  readonly #session: Session;
  readonly #time = timebase();
  readonly #soundChange$ = new Subject<void>();
  #sounding?: WebSocket;
  /** The last save that ran: the ruler and the song stay while none does. */
  #shown?: LoadedShow;
  #song?: Song;

  constructor(session: Session) {
    this.#session = session;
    session.loader.change$.pipe(startWith(undefined)).subscribe(() => {
      this.#shown = session.loader.show ?? this.#shown;
      this.#song = this.audio ? describeSong(this.audio) : undefined;
    });
  }

  get audio(): string | undefined {
    return this.#shown?.audio;
  }

  /** Returns a function that hangs up. */
  serve(socket: WebSocket): () => void {
    const { deck, loader } = this.#session;
    const send = (message: ServerMessage): void => sendToPage(socket, message);
    const following = merge(deck.change$, loader.change$, this.#soundChange$)
      .pipe(auditTime(0), startWith(undefined))
      .subscribe(() => send({ state: this.#stateFor(socket) }));
    socket.on('message', (data: Buffer) => {
      const message = readMessage(data.toString());
      if (!message) socket.terminate();
      else if (message.type === 'ping') send({ pong: message.time, time: this.#time.now() });
      else this.#obey(message, socket);
    });
    socket.on('error', () => socket.terminate());
    socket.on('close', () => {
      following.unsubscribe();
      this.#obey({ type: 'sound', isOn: false }, socket);
    });
    return () => socket.terminate();
  }

  #stateFor(socket: WebSocket): StudioState {
    const { deck, loader } = this.#session;
    return {
      ...deck.state,
      loads: loader.loads,
      outline: this.#shown?.outline,
      song: this.#song,
      fault: loader.error?.fault,
      isRunning: loader.show !== undefined,
      sound: this.#session.sound ? 'command' : this.#sounding && (socket === this.#sounding ? 'here' : 'elsewhere'),
    };
  }

  #obey(message: PageMessage, socket: WebSocket): void {
    const { deck, loader } = this.#session;
    switch (message.type) {
      case 'play':
        if (deck.position === deck.state.motion.end) deck.seek(0);
        return deck.play();
      case 'pause':
        return deck.pause();
      case 'seek':
        deck.seek(message.position);
        return loader.revive();
      case 'loop':
        return deck.loop(message.isLooping, message.section);
      case 'song':
        return this.#session.sound ? undefined : this.#session.setSongEnd(message.duration);
      case 'heard':
        return socket === this.#sounding ? deck.follow(message.take, message.at) : undefined;
      case 'sound':
        if (this.#session.sound || (!message.isOn && socket !== this.#sounding)) return;
        {
          this.#sounding = message.isOn ? socket : undefined;
          deck.hasSound = message.isOn;
        }
        return this.#soundChange$.next();
    }
  }
}
