import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { isIPv4, type AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { toError } from '../core/check.js';
import { serveFile } from './files.js';
import type { Show } from './show.js';
import { serveViewer } from './viewer.js';

const MAX_VIEWERS = 16;
const MAX_CONNECTIONS = 128;
const MAX_MESSAGE = 1024;

export interface PreviewServer {
  readonly port: number;
  close(): Promise<void>;
}

/** Serves the page, and the show to each page that connects. */
export async function previewServer(port: number, card: string, show: Show): Promise<PreviewServer> {
  const viewers = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE });
  const hangUps = new WeakMap<WebSocket, () => void>();
  // Keep-alive frees the place of a viewer that has left the network without a word.
  const http = createServer({ keepAlive: true, keepAliveInitialDelay: 10_000 }, (request, response) => {
    if (isTrusted(request)) void serveFile(request, response);
    else response.writeHead(403, { 'content-type': 'text/plain' }).end('Open the preview by IP address or localhost.');
  });
  http.maxConnections = MAX_CONNECTIONS;
  http.on('upgrade', (request, socket, head) => {
    const refusal = !isTrusted(request) ? '403 Forbidden' : viewers.clients.size >= MAX_VIEWERS ? '503 Full' : '';
    if (refusal) socket.on('error', () => {}).end(`HTTP/1.1 ${refusal}\r\n\r\n`, () => socket.destroy());
    else viewers.handleUpgrade(request, socket, head, (viewer) => hangUps.set(viewer, serveViewer(viewer, show)));
  });
  await once(http.listen(port, card), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const message =
      cause.code === 'EADDRINUSE'
        ? `Port ${port} is in use: stop the program that has it, or choose another port (0 picks a free one).`
        : `${toError(cause).message}: choose a port above 1023, and an interface of this machine.`;
    throw new Error(message, { cause });
  });
  // A connection that cannot be accepted must not end the show.
  http.on('error', () => {});

  return {
    port: (http.address() as AddressInfo).port,
    async close() {
      const closed = once(http.close(), 'close');
      for (const viewer of viewers.clients) hangUps.get(viewer)?.();
      http.closeAllConnections();
      await closed;
    },
  };
}

/** Another site can point its own name at this machine (DNS rebinding), but not an IP address or localhost. */
function isTrusted({ headers: { host = '', origin } }: IncomingMessage): boolean {
  const name = host.replace(/:\d+$/, '');
  return (name === 'localhost' || isIPv4(name)) && (origin === undefined || origin === `http://${host}`);
}
