// The player mpv, steered through its JSON interface. It is a program of its own, which users install themselves.
import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { connect, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from '../find-program.js';
import { endWithThread } from '../thread-programs.js';

const IS_WINDOWS = process.platform === 'win32';
const OPTIONS = [
  '--no-config',
  '--no-terminal',
  '--no-video',
  '--idle',
  '--pause',
  '--keep-open=yes',
  '--input-media-keys=no',
  '--audio-client-name=rx-dmx',
  // A playlist that is named like a song must not make it open other files, or the network.
  '--access-references=no',
  '--autoload-files=no',
];
export const HOW_TO_INSTALL =
  'Install mpv with `sudo apt install mpv` on Debian, Ubuntu or a Raspberry Pi, `brew install mpv` on macOS, or ' +
  '`winget install shinchiro.mpv` on Windows, and see that it is on the PATH.';
export const NO_ANSWER = 'The player mpv does not answer.';
const NOT_INSTALLED = `Sound needs the player mpv, which was not found. ${HOW_TO_INSTALL}`;

/** A fault that trying again will not mend. */
export class LastingError extends Error {}

/** Throws if mpv is not installed. */
export function checkPlayer(): void {
  if (findProgram('mpv') === undefined) throw new LastingError(NOT_INSTALLED);
}

/** An answer or an event. */
export interface MpvMessage {
  readonly request_id?: number;
  readonly error?: string;
  readonly data?: unknown;
  readonly event?: string;
  readonly file_error?: string;
}

interface Wait {
  readonly isOver: (message: MpvMessage) => boolean;
  readonly resolve: (message: MpvMessage) => void;
  readonly reject: (error: Error) => void;
}

/** One run of mpv. After it has ended, for whatever reason, all that waits for it is rejected. */
export class Mpv {
  readonly #child: ChildProcess;
  readonly #socket: Promise<Socket>;
  readonly #waits = new Set<Wait>();
  #requests = 0;
  #ending?: Error;

  // It must not outlive us, even if we are killed. Windows ends a child with its parent. Elsewhere mpv quits when its
  // socket closes, and a process group of its own keeps Ctrl-C from ending it before the lights.
  constructor() {
    const pipe = `\\\\.\\pipe\\rx-dmx-${randomUUID()}`;
    this.#child = IS_WINDOWS
      ? endWithThread(
          spawn('mpv.exe', [...OPTIONS, `--input-ipc-server=${pipe}`], { stdio: 'ignore', windowsHide: true }),
        )
      : spawn('mpv', [...OPTIONS, '--input-ipc-client=fd://3'], {
          stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
          detached: true,
        });
    this.#child.on('error', ({ code, message }: NodeJS.ErrnoException) =>
      this.close(code === 'ENOENT' ? new LastingError(NOT_INSTALLED) : new Error(`mpv did not start: ${message}.`)),
    );
    this.#child.on('exit', (status, signal) => {
      const why = signal ?? `status ${status}: it must be version 0.35 or later`;
      this.close(new Error(`The player mpv has stopped, with ${why}.`));
    });
    this.#socket = IS_WINDOWS ? this.#connect(pipe) : Promise.resolve(this.#child.stdio?.[3] as Socket);
    this.#socket.then((socket) => this.#listen(socket)).catch(() => {});
  }

  /** Gives a command's result, or `undefined` if mpv has none for it now. */
  async ask(...command: unknown[]): Promise<unknown> {
    const id = ++this.#requests;
    this.#socket.then((socket) => socket.write(`${JSON.stringify({ command, request_id: id })}\n`)).catch(() => {});
    return (await this.until(({ request_id }) => request_id === id)).data;
  }

  until(isOver: Wait['isOver']): Promise<MpvMessage> {
    if (this.#ending) return Promise.reject(this.#ending);
    return new Promise((resolve, reject) => this.#waits.add({ isOver, resolve, reject }));
  }

  close(ending = new Error('The player was closed.')): void {
    this.#ending ??= ending;
    this.#child.kill('SIGKILL');
    this.#socket.then((socket) => socket.destroy()).catch(() => {});
    for (const { reject } of this.#waits) reject(this.#ending);
    this.#waits.clear();
  }

  #listen(socket: Socket): void {
    const hear = (line: string): void => {
      const message = parse(line);
      for (const wait of this.#waits) if (wait.isOver(message) && this.#waits.delete(wait)) wait.resolve(message);
    };
    // The end of the process tells of any fault.
    createInterface({ input: socket })
      .on('line', hear)
      .on('error', () => {});
    socket.on('error', () => {});
  }

  /** The pipe appears a moment after mpv has started. */
  async #connect(pipe: string): Promise<Socket> {
    for (; !this.#ending; await sleep(20)) {
      const socket = connect(pipe);
      const isOpen = await new Promise((resolve) =>
        socket.once('connect', () => resolve(true)).once('error', () => resolve(false)),
      );
      if (isOpen) return socket;
    }
    throw this.#ending;
  }
}

function parse(line: string): MpvMessage {
  try {
    return (JSON.parse(line) as MpvMessage | null) ?? {};
  } catch {
    return {};
  }
}
