/** A server that can be closed at any moment, and opened again. */
export interface Reopenable<Server> {
  /** The server that is open or opening, if any. */
  readonly current: () => Promise<Server> | undefined;
  /** Starts it, unless it has been started, once any close has let go of its port. */
  readonly open: () => Promise<Server>;
  readonly close: () => Promise<void>;
}

export function reopenable<Server extends { close(): Promise<void> }>(
  start: () => Promise<Server>,
): Reopenable<Server> {
  let server: Promise<Server> | undefined;
  let closing = Promise.resolve();
  return {
    current: () => server,
    open: () => (server ??= closing.then(start)),
    close() {
      // A failed open has been reported, and leaves nothing to close.
      if (server) closing = server.then((opened) => opened.close()).catch(() => {});
      server = undefined;
      return closing;
    },
  };
}
