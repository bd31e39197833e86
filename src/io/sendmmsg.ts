import { constants } from 'node:os';
import type Koffi from 'koffi';
import { MessageList, SOL_UDP, UDP_SEGMENT } from './sendmmsg-list.js';

/** Linux's call for sending many packets at once, which Node does not offer. `fd` is a socket's file descriptor. */
export interface Sendmmsg {
  /** Whether the system can cut a message into packets. One that cannot would send it whole, with no error. */
  canSegment(fd: number): boolean;
  /** The messages of the next `send`. */
  readonly list: MessageList;
  /** Gives the number of packets that the system took, or why it took none. */
  send(fd: number): number | 'full' | 'refused';
}

/** Not written into the `import`, so that a bundler leaves this native package alone. */
const KOFFI = 'koffi';

let loading: Promise<Sendmmsg | undefined> | undefined;

/** Undefined on other systems, and where the optional package `koffi` is missing or does not load. */
export function loadSendmmsg(): Promise<Sendmmsg | undefined> {
  if (process.platform !== 'linux' || !['x64', 'arm64'].includes(process.arch)) return Promise.resolve(undefined);
  return (loading ??= import(KOFFI)
    .then((koffi: { default: typeof Koffi }) => bind(koffi.default))
    .catch(() => undefined));
}

function bind(koffi: typeof Koffi): Sendmmsg {
  // The C library that Node itself runs on, whatever its name.
  const libc = koffi.load(null);
  const sendmmsg = libc.func('int sendmmsg(int fd, void *messages, unsigned int count, int flags)');
  const getsockopt = libc.func('int getsockopt(int fd, int level, int name, void *value, void *length)');
  const list = new MessageList((memory) => koffi.address(memory));
  return {
    canSegment: (fd) => getsockopt(fd, SOL_UDP, UDP_SEGMENT, Int32Array.of(0), Int32Array.of(4)) === 0,
    list,
    send(fd) {
      const taken = sendmmsg(fd, list.pointer, list.count, 0) as number;
      if (taken > 0) return list.packetsIn(taken);
      return taken < 0 && koffi.errno() === constants.errno.EAGAIN ? 'full' : 'refused';
    },
  };
}
