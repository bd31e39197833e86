// On Windows a program that we start ends with our process, but not with the thread that started it. The sound player
// of a show's last save would play on. So a show's thread tells the command of its programs, and the command ends them.
import type { ChildProcess } from 'node:child_process';

export interface ProgramNews {
  readonly pid: number;
  readonly isRunning: boolean;
}

let listener: ((news: ProgramNews) => void) | undefined;

/** A thread that may be terminated says here how to pass its news to the command. */
export function onProgramNews(tell: (news: ProgramNews) => void): void {
  listener = tell;
}

/** Tells of the program's start and of its end. Other systems need none of this: there a closing pipe ends it. */
export function endWithThread<Child extends ChildProcess>(child: Child): Child {
  const { pid } = child;
  if (pid === undefined) return child;
  listener?.({ pid, isRunning: true });
  return child.once('exit', () => listener?.({ pid, isRunning: false }));
}

/** The programs that another thread has running. */
export class ThreadPrograms {
  readonly #pids = new Set<number>();

  note({ pid, isRunning }: ProgramNews): void {
    if (isRunning) this.#pids.add(pid);
    else this.#pids.delete(pid);
  }

  endAll(): void {
    for (const pid of this.#pids) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // It has just ended by itself.
      }
    }
    this.#pids.clear();
  }
}
