// Node's own socket takes about as long to read a packet as we take to make and send it, so it cannot count the most
// that one process can send. This one reads through `recvmmsg`, on 64-bit Linux.
import koffi from 'koffi';

const [AF_INET, SOCK_DGRAM, SOL_SOCKET, SO_RCVBUF, MSG_DONTWAIT] = [2, 2, 1, 8, 64];
const [MESSAGES, HEADER_SIZE] = [1024, 64];

/** Counts the packets that reach a loopback port, every millisecond, and discards their bytes. */
export function drain(port: number, bufferSize: number, onPackets: (count: number) => void): void {
  const libc = koffi.load(null);
  const socket = libc.func('int socket(int, int, int)');
  const setsockopt = libc.func('int setsockopt(int, int, int, void *, int)');
  const bind = libc.func('int bind(int, void *, int)');
  const recvmmsg = libc.func('int recvmmsg(int, void *, unsigned int, int, void *)');

  const fd = socket(AF_INET, SOCK_DGRAM, 0) as number;
  setsockopt(fd, SOL_SOCKET, SO_RCVBUF, Int32Array.of(bufferSize), 4);
  const name = new Uint8Array(16);
  name.set([AF_INET, 0, port >> 8, port & 255, 127, 0, 0, 1]);
  if (bind(fd, name, name.length) !== 0) throw new Error(`Cannot listen on port ${port}: error ${koffi.errno()}.`);

  const headers = new Uint8Array(MESSAGES * HEADER_SIZE);
  const read = (): number => Math.max(0, recvmmsg(fd, headers, MESSAGES, MSG_DONTWAIT, null) as number);
  setInterval(() => {
    for (let count = read(); count > 0; count = read()) onPackets(count);
  }, 1);
}
