/** Windows' two calls for the milliseconds between rings of a program's timers. `begin` gives 0 if it is granted. */
interface TimerPeriod {
  readonly begin: (millis: number) => unknown;
  readonly end: (millis: number) => unknown;
}

let loading: Promise<TimerPeriod | undefined> | undefined;

/**
 * Asks Windows for timers that ring every millisecond, until the result is called. Does nothing on other systems, and
 * where the optional package `koffi` is missing or does not load. Nothing waits for that package.
 */
export function askWindowsForFineTimers(): () => void {
  if (process.platform !== 'win32') return () => {};
  let isWanted = true;
  let granted: TimerPeriod | undefined;
  loading ??= load().catch(() => undefined);
  void loading.then((period) => {
    if (isWanted && period?.begin(1) === 0) granted = period;
  });
  return () => {
    isWanted = false;
    granted?.end(1);
  };
}

async function load(): Promise<TimerPeriod> {
  const winmm = (await import('koffi')).default.load('winmm.dll');
  return {
    begin: winmm.func('unsigned int __stdcall timeBeginPeriod(unsigned int millis)'),
    end: winmm.func('unsigned int __stdcall timeEndPeriod(unsigned int millis)'),
  };
}
