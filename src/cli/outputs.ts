import { Option } from 'commander';
import { MAX_UNIVERSE } from '../core/levels/address.js';
import { parseUniverseRange, type UniverseRange } from '../core/universe-range.js';
import { pixelWiringOf } from '../fixtures/pixels/wiring-of.js';
import {
  artnet,
  bbdmx,
  dmx4all,
  dmxKing,
  enttecOpen,
  enttecPro,
  nullDriver,
  preview,
  sacn,
  terminal,
  type Driver,
  type Output,
  type PreviewOptions,
  type SerialOptions,
} from '../index.js';
import type { MAKE_SHOW } from '../preview/show.js';
import { ddpOutput, type RigPixels } from './ddp-output.js';
import { fromEndpoint, schemeOf, SHAPES, type Scheme } from './endpoint.js';
import { aboveStatus, say } from './screen.js';

/** What a command gives the browser to show beside the levels, and the other outputs of its rig. */
export interface PageContent extends Pick<
  PreviewOptions,
  'title' | 'rig' | 'channels' | 'statusLines' | typeof MAKE_SHOW
> {
  /** For a rig that lives in a show's thread. Default: the pixels of `rig`. */
  readonly pixels?: RigPixels;
}

interface Context {
  readonly page: Omit<PageContent, 'pixels'>;
  readonly pixels?: RigPixels;
  readonly route: UniverseRange;
}

export interface OutputFlags {
  readonly output?: readonly string[];
  readonly blackoutOnExit?: boolean;
  readonly keepTrying?: boolean;
}

const EVERY_UNIVERSE = `1-${MAX_UNIVERSE}`;

const OUTPUTS: Record<string, Scheme<Driver, Context>> = {
  artnet: network('artnet://host[:port][/universe]', SHAPES.universe, artnet),
  sacn: network('sacn://[host][:port][/universe]', SHAPES.optionalUniverse, sacn),
  ddp: {
    usage: 'ddp://host[:port]',
    shape: SHAPES.host,
    create: ({ host, options }, { route, pixels }) => ddpOutput({ host: host as string, ...options }, route, pixels),
  },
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
    create: ({ host, options }, { page, route }) =>
      withShowNumbers(
        route,
        preview({ ...page, interface: host, onListening: (url) => say(`Preview at ${url}`), ...options }),
      ),
  },
  null: { usage: 'null', shape: SHAPES.nothing, create: ({ options }) => nullDriver(options) },
};

/** The routes that `--output` names, or else the terminal. Each of the `further` drivers gets every universe. */
export function outputs(
  { output = ['terminal'] }: OutputFlags,
  given: PageContent,
  further: readonly Driver[] = [],
): Output {
  const ofRig = given.rig && pixelWiringOf(given.rig);
  const { pixels = ofRig && (() => ofRig), ...page } = given;
  const routes: Record<string, Driver[]> = {};
  for (const { key, endpoint } of output.map(splitRoute)) {
    const route = parseUniverseRange('route of an output', key, ', and an output of its own for each range');
    (routes[key] ??= []).push(fromEndpoint('output', endpoint, OUTPUTS, { page, pixels, route }));
  }
  for (const driver of further) (routes[EVERY_UNIVERSE] ??= []).push(driver);
  return routes;
}

/** The kind of each output, such as `sacn`. */
export function outputKinds({ output = ['terminal'] }: OutputFlags): string[] {
  return output.map((text) => schemeOf(splitRoute(text).endpoint));
}

/** Whether an output is a `ddp://` that sends only 510 channels of each universe, as it does by default. */
export function hasLooseDdp({ output = [] }: OutputFlags): boolean {
  const isLoose = (endpoint: string): boolean => !/[?&](tight(=true|=1)?|pixelType=rgbw)(&|$)/.test(endpoint);
  return output.map(splitRoute).some(({ endpoint }) => schemeOf(endpoint) === 'ddp' && isLoose(endpoint));
}

/** Splits `3-4=sacn://?priority=150` at its first `=`, unless that belongs to a query or a path. */
function splitRoute(text: string): { key: string; endpoint: string } {
  const [, key = EVERY_UNIVERSE, endpoint = text] = /^([^:?=]*)=(.*)$/s.exec(text) ?? [];
  return { key, endpoint };
}

export function blackoutOption(): Option {
  return new Option('--blackout-on-exit', 'go dark at the end, and on Ctrl-C, SIGTERM or SIGHUP');
}

export function keepTryingOption(): Option {
  return new Option('--keep-trying', 'carry on while an output is absent, and use it when it appears');
}

export function outputOption(byDefault = 'terminal'): Option {
  return new Option(
    '-o, --output <output>',
    `where the levels go; repeat for several (default: ${byDefault})`,
  ).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

export const OUTPUT_HELP = `
Outputs (PATH is such as /dev/ttyUSB0 or COM3; a driver's options follow as
a query, in double quotes, such as "sacn://?priority=150&sourceName=Porch"):
${Object.values(OUTPUTS)
  .map(({ usage }) => `  ${usage}`)
  .join('\n')}
3-4=OUTPUT sends only universes 3 and 4, as the output's first and second.
"ddp://host?pixels" sends the pixels of a show's rig, end to end.`;

/** Undoes the renumbering of a route: the page finds the lights of a rig by their addresses in the show. */
function withShowNumbers({ first }: UniverseRange, driver: Driver): Driver {
  if (first === 1) return driver;
  return {
    ...driver,
    write: (universes, info) => driver.write(new Map([...universes].map(([n, bytes]) => [n + first - 1, bytes])), info),
  };
}

function network(usage: string, shape: RegExp, driver: (options: { host: string }) => Driver): Scheme<Driver, Context> {
  return { usage, shape, create: ({ host, options }) => driver({ host: host as string, ...options }) };
}

function serial(usage: string, driver: (options: SerialOptions) => Driver): Scheme<Driver, Context> {
  return { usage, shape: SHAPES.path, create: ({ path = '', options }) => driver({ path, ...options }) };
}
