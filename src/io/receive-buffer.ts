import type { Socket } from 'node:dgram';

/** Room for a burst of some thousand universes. */
const LEAST_TO_ASK = 4 << 20;
/** What Linux charges for a waiting packet of 512 levels, on loopback. Some cards take twice as much. */
const BYTES_PER_PACKET = 1280;

/**
 * Sizes the receive buffer of one socket, so that a packet for each universe can wait while the program is busy.
 * The system may grant less, and then drops packets in silence: that gives one warning.
 */
export function receiveBuffer(port: number): (socket: Socket, universes: number) => void {
  let asked = 0;
  let hasWarned = false;
  return (socket, universes) => {
    const wanted = Math.max(LEAST_TO_ASK, universes * BYTES_PER_PACKET);
    try {
      if (wanted > asked) socket.setRecvBufferSize((asked = wanted));
    } catch {
      // Where Linux grants as much as it may, macOS refuses outright.
    }
    const room = Math.floor(socket.getRecvBufferSize() / BYTES_PER_PACKET);
    if (room >= universes || hasWarned) return;
    hasWarned = true;
    process.emitWarning(
      `The receive buffer of UDP port ${port} holds about ${room} of the ${universes} universes asked for, ` +
        `so packets may be lost. ${remedy(wanted)}`,
    );
  };
}

function remedy(bytes: number): string {
  if (process.platform === 'win32') return 'Lower count.';
  const setting = process.platform === 'linux' ? `net.core.rmem_max=${bytes}` : `kern.ipc.maxsockbuf=${2 * bytes}`;
  return `Raise the system's limit with "sudo sysctl -w ${setting}" and start again, or lower count.`;
}
