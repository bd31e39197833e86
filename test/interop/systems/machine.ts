import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { privateNetwork } from './network.js';

export const CLI = 'node_modules/rx-dmx/dist/cli/main.js';

interface System {
  /** A project in which the package is installed. */
  readonly folder: string;
  /** The command that starts this system's Node. */
  readonly node: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

/** A user's computer, as the checks see it: a Node and a project, on a network of their own. */
export async function machineOf({ folder, node, env }: System) {
  const network = await privateNetwork();
  const children: ChildProcess[] = [];

  /** Starts any program. It prints into a file, since Node under wine cannot write to a pipe of Linux. */
  function launch(...command: string[]) {
    const log = join(folder, `printed-${children.length}.log`);
    const file = openSync(log, 'a');
    const [program, ...args] = [...network.enter, ...command];
    const child = spawn(program, args, { cwd: folder, env: { ...process.env, ...env }, stdio: ['ignore', file, file] });
    closeSync(file);
    children.push(child);
    const printed = () => readFileSync(log, 'utf8');
    const ended = once(child, 'exit');
    return {
      printed,
      kill: (signal: NodeJS.Signals) => (child.kill(signal), ended),
      /** Gives what it printed, once it has ended. Rejects unless its exit status is the one given. */
      async finished(status = 0) {
        const [code, signal] = await ended;
        if (code !== status) throw new Error(`${command.join(' ')} ended with ${signal ?? code}:\n${printed()}`);
        return printed();
      },
    };
  }

  return {
    folder,
    network,
    launch,
    node: (...args: string[]) => launch(...node, ...args),
    rxDmx: (...args: string[]) => launch(...node, CLI, ...args),
    read: (name: string) => readFileSync(join(folder, name)),
    write(name: string, content: string | Buffer) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    },
    async close() {
      for (const child of children) child.kill('SIGKILL');
      await network.close();
    },
  };
}

export type Machine = Awaited<ReturnType<typeof machineOf>>;
