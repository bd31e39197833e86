import { once } from 'node:events';
import { printable, toError } from '../core/check.js';
import { optionalPackage } from './optional-package.js';

/** Milliseconds that a close waits for clients to take what was sent. */
const CLOSE_TIMEOUT = 500;

export interface SocketioServer {
  /** Sends an `update` event to every client, and to each that connects until the next. */
  update(levels: readonly number[]): void;
  close(): Promise<void>;
}

/** Starts a Socket.IO server that takes nothing from its clients. */
export async function socketioServer(
  port: number,
  host: string,
  log?: (line: string) => void,
): Promise<SocketioServer> {
  const { Server } = await optionalPackage('socket.io', import('socket.io'));
  const { createServer } = await import('node:http');
  const http = createServer((_, response) => response.writeHead(404).end());
  await once(http.listen(port, host), 'listening').catch((cause: unknown) => {
    const reason = printable(toError(cause).message);
    throw new Error(`${reason}: choose a free port, and an interface of this machine.`, { cause });
  });

  const io = new Server(http);
  let latest: readonly number[] | undefined;
  io.on('connection', (socket) => {
    log?.(`client ${socket.id} has connected`);
    socket.on('disconnect', () => log?.(`client ${socket.id} has left`));
    if (latest) socket.emit('update', latest);
  });

  return {
    update: (levels) => void io.emit('update', (latest = levels)),
    async close() {
      const signal = AbortSignal.timeout(CLOSE_TIMEOUT);
      const leaving = [...io.sockets.sockets.values()].map(({ conn }) => {
        const closed = once(conn, 'close', { signal });
        conn.close();
        return closed;
      });
      await Promise.allSettled(leaving);
      const closed = once(http, 'close');
      void io.close();
      http.closeAllConnections();
      await closed;
    },
  };
}
