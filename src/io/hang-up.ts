/** Marks our listeners, also for a second copy of this package in the same program. */
const OURS = Symbol.for('rx-dmx.hang-up');

/** For so many milliseconds after a hang-up, another is taken to be the same. */
const ECHO = 2000;

/**
 * Hears SIGHUP, which a closed terminal sends, until the result is called. A program that listens for that signal itself
 * has its own use for it, such as reloading its settings, and then `onHangUp` is not called.
 */
export function listenForHangUp(onHangUp: () => void): () => void {
  return listenUnlessTaken(() => {
    // The shell and the system each send the signal, and the second must not kill a program that is closing its sinks.
    const stopIgnoring = listenUnlessTaken(() => {});
    setTimeout(stopIgnoring, ECHO).unref();
    onHangUp();
  });
}

function listenUnlessTaken(onSignal: () => void): () => void {
  let isListening = true;
  const hear = (): void => {
    if (process.listeners('SIGHUP').every((other) => OURS in other)) return onSignal();
    // Some packages clean up and then end the program, but only if theirs is the one listener. So ours steps aside
    // while the others hear this signal.
    process.off('SIGHUP', listener);
    process.nextTick(listen);
  };
  const listener = Object.assign(hear, { [OURS]: true });
  // Ours goes first, while a listener that was added with `once` is still there to be seen.
  const listen = (): void => {
    if (isListening) process.prependListener('SIGHUP', listener);
  };
  listen();
  return () => {
    isListening = false;
    process.off('SIGHUP', listener);
  };
}
