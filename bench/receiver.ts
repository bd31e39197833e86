// A process that counts the packets that reach its loopback socket, and can time each against the level in it.
import { createSocket } from 'node:dgram';
import { now, PROBE_OFFSET, type ReceiverReport } from './protocol.js';

const isTiming = process.argv[2] === 'timing';
let report: ReceiverReport = { packets: 0, arrivals: [] };

const socket = createSocket({ type: 'udp4', recvBufferSize: 8 << 20 });
socket.on('message', (packet) => {
  report.packets++;
  if (isTiming) report.arrivals.push([now(), packet.readUInt16BE(PROBE_OFFSET)]);
});
socket.bind(0, '127.0.0.1', () => process.send!(socket.address().port));

process.on('message', () => {
  process.send!(report);
  report = { packets: 0, arrivals: [] };
});
process.on('disconnect', () => socket.close());
