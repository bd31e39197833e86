import { Option } from 'commander';
import {
  artnet,
  bbdmx,
  ddp,
  dmx4all,
  dmxKing,
  enttecOpen,
  enttecPro,
  nullDriver,
  preview,
  sacn,
  terminal,
  type Driver,
  type PreviewOptions,
  type SerialOptions,
} from '../index.js';
import type { MAKE_SHOW } from '../preview/show.js';
import { fromEndpoint, schemeOf, SHAPES, type Scheme } from './endpoint.js';
import { aboveStatus, say } from './screen.js';

/** What a command gives the browser to show beside the levels. */
export type Page = Pick<PreviewOptions, 'title' | 'rig' | 'channels' | 'statusLines' | typeof MAKE_SHOW>;

export interface OutputFlags {
  readonly output?: readonly string[];
}

const OUTPUTS: Record<string, Scheme<Driver, Page>> = {
  artnet: network('artnet://host[:port][/universe]', SHAPES.universe, artnet),
  sacn: network('sacn://[host][:port][/universe]', SHAPES.optionalUniverse, sacn),
  ddp: network('ddp://host[:port]', SHAPES.host, ddp),
  bbdmx: network('bbdmx://host[:port]', SHAPES.host, bbdmx),
  'enttec-pro': serial('enttec-pro:PATH', enttecPro),
  'enttec-open': serial('enttec-open:PATH', enttecOpen),
  dmxking: serial('dmxking:PATH', dmxKing),
  dmx4all: serial('dmx4all:PATH', dmx4all),
  terminal: {
    usage: 'terminal',
    shape: SHAPES.nothing,
    create: ({ options }) => terminal({ stream: aboveStatus, ...options }),
  },
  preview: {
    usage: 'preview[://host:port]',
    shape: SHAPES.optionalHost,
    create: ({ host, options }, page) =>
      preview({ ...page, interface: host, onListening: (url) => say(`Preview at ${url}`), ...options }),
  },
  null: { usage: 'null', shape: SHAPES.nothing, create: ({ options }) => nullDriver(options) },
};

/** The drivers that `--output` names, or else the terminal. */
export function outputs({ output = ['terminal'] }: OutputFlags, page: Page): Driver[] {
  return output.map((text) => fromEndpoint('output', text, OUTPUTS, page));
}

/** The kind of each output, such as `sacn`. */
export function outputKinds({ output = ['terminal'] }: OutputFlags): string[] {
  return output.map(schemeOf);
}

export function outputOption(byDefault = 'terminal'): Option {
  return new Option(
    '-o, --output <output>',
    `where the levels go; repeat for several (default: ${byDefault})`,
  ).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

export const OUTPUT_HELP = `
Outputs (PATH is such as /dev/ttyUSB0 or COM3; a driver's options follow as
a query, such as 'sacn://?priority=150'):
${Object.values(OUTPUTS)
  .map(({ usage }) => `  ${usage}`)
  .join('\n')}`;

function network(usage: string, shape: RegExp, driver: (options: { host: string }) => Driver): Scheme<Driver, Page> {
  return { usage, shape, create: ({ host, options }) => driver({ host: host as string, ...options }) };
}

function serial(usage: string, driver: (options: SerialOptions) => Driver): Scheme<Driver, Page> {
  return { usage, shape: SHAPES.path, create: ({ path = '', options }) => driver({ path, ...options }) };
}
