/** Prints whether a promise was kept. A broken one makes the process end with status 1. */
export function verdict(isKept: boolean, text: string): void {
  console.log(`${isKept ? 'ok  ' : 'FAIL'} ${text}`);
  if (!isKept) process.exitCode = 1;
}
