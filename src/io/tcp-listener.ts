import { createServer, type Socket } from 'node:net';
import { Observable } from 'rxjs';
import { udpError } from './udp-error.js';

const MAX_CONNECTIONS = 16;
/** A connection is read no faster than this, in bytes a millisecond. TCP makes the sender wait, and loses nothing. */
const MAX_RATE = 256;
/** After this many milliseconds of silence the system checks that the other machine is still there. */
const KEEP_ALIVE = 5000;
/** Any web page can make a browser send a request to a local port, with a body of its choice. */
const HTTP_REQUEST = /^(GET|HEAD|POST|OPTIONS) /;

/** The connections to a port, each as its bytes, which complete however it ends. Fails only if it cannot start. */
export function tcpListener(port: number, host: string): Observable<Observable<Uint8Array>> {
  return new Observable((subscriber) => {
    const server = createServer({ keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE }, (socket) =>
      subscriber.next(bytesOf(socket)),
    );
    server.maxConnections = MAX_CONNECTIONS;
    server.on('error', (error) => {
      if (!server.listening) subscriber.error(udpError(`listen on TCP ${host}:${port}`, error));
    });
    server.listen(port, host);
    return () => void server.close();
  });
}

function bytesOf(socket: Socket): Observable<Uint8Array> {
  // A close follows every error.
  socket.on('error', () => {});
  return new Observable((subscriber) => {
    let timer: NodeJS.Timeout | undefined;
    socket.on('close', () => subscriber.complete());
    socket.on('data', (bytes) => {
      if (!timer && HTTP_REQUEST.test(bytes.toString('latin1', 0, 8))) return subscriber.complete();
      socket.pause();
      timer = setTimeout(() => socket.resume(), bytes.length / MAX_RATE);
      subscriber.next(bytes);
    });
    return () => {
      clearTimeout(timer);
      socket.destroy();
    };
  });
}
