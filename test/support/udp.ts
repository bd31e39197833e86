import dgram from 'node:dgram';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { until } from './until.js';

/** A socket on a free loopback port that keeps every packet it gets. */
export async function udpReceiver() {
  const socket = dgram.createSocket({ type: 'udp4', recvBufferSize: 1 << 20 });
  const packets: Buffer[] = [];
  socket.on('message', (packet) => packets.push(packet));
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  return {
    host: '127.0.0.1',
    port: socket.address().port,
    packets,
    /** All packets so far, once there are at least `count`. */
    received: (count: number) => until(() => packets.length >= count).then(() => packets),
    close: () => new Promise<void>((resolve) => socket.close(resolve)),
  };
}

export type UdpReceiver = Awaited<ReturnType<typeof udpReceiver>>;

/** Runs the action, and counts the UDP sockets that it made and those of them that it left open. */
export async function countUdpSockets(action: () => Promise<unknown>) {
  const counts = { made: 0, open: 0 };
  const onSocket = (message: unknown) => {
    counts.made++;
    counts.open++;
    (message as { socket: dgram.Socket }).socket.once('close', () => counts.open--);
  };
  subscribe('udp.socket', onSocket);
  try {
    await action();
  } finally {
    unsubscribe('udp.socket', onSocket);
  }
  return { ...counts };
}
