import { check, quote } from '../core/check.js';

/** An output or an input as the user spelt it, before any driver has checked the parts. */
export interface Endpoint {
  readonly host?: string;
  readonly path?: string;
  /** The query, and the port and universe if they were given. */
  readonly options: Readonly<Record<string, string | number | boolean>>;
}

/** How one kind of endpoint is spelt, and what it makes. */
export interface Scheme<Made, Context> {
  readonly usage: string;
  /** What may follow the name. The groups are `host`, `port`, `universe` and `path`. */
  readonly shape: RegExp;
  readonly create: (endpoint: Endpoint, context: Context) => Made;
}

const HOST = String.raw`(?<host>[\w.-]+)`;
const PORT = String.raw`(?::(?<port>\d+))?`;
const UNIVERSE = String.raw`(?:/(?<universe>\d+))?`;

export const SHAPES = {
  nothing: /^:?$/,
  path: /^:(?:\/\/(?=\/|COM))?(?<path>.+)$/i,
  host: new RegExp(`^://${HOST}${PORT}/?$`),
  optionalHost: new RegExp(`^(?:://${HOST}?${PORT}/?)?$`),
  universe: new RegExp(`^://${HOST}${PORT}${UNIVERSE}/?$`),
  optionalUniverse: new RegExp(`^://${HOST}?${PORT}${UNIVERSE}/?$`),
};

const TEXT_OPTIONS = ['name', 'sourceName', 'cid', 'title', 'interface'];

/** Makes what text such as `sacn://10.0.0.5/2?priority=150` stands for. `what` names it in errors. */
export function fromEndpoint<Made, Context>(
  what: string,
  text: string,
  schemes: Readonly<Record<string, Scheme<Made, Context>>>,
  context: Context,
): Made {
  const name = schemeOf(text);
  const usages = Object.values(schemes).map(({ usage }) => usage);
  check(Object.hasOwn(schemes, name), what, text, `one of ${usages.join(', ')}`);
  const { usage, shape, create } = schemes[name];
  const [place, ...query] = text.slice(name.length).split('?');
  const match = shape.exec(place);
  check(match !== null, what, text, usage);
  const { host, path, port, universe } = match.groups ?? {};

  const pairs = [...new URLSearchParams(query.join('?'))];
  if (port) pairs.push(['port', port]);
  if (universe) pairs.push(['universe', universe]);
  const twice = pairs.find(([key], index) => pairs.findIndex(([other]) => other === key) < index);
  if (twice) throw new RangeError(`The ${what} ${quote(text)} gives ${quote(twice[0])} twice: keep one.`);
  const options = Object.fromEntries(pairs.map(([key, value]) => [key, optionValue(key, value)]));
  return create({ host, path, options }, context);
}

/** The kind of an endpoint: `sacn` of `sacn://10.0.0.5`. */
export function schemeOf(text: string): string {
  return text.split(/[:?]/, 1)[0].toLowerCase();
}

function optionValue(key: string, text: string): string | number | boolean {
  if (TEXT_OPTIONS.includes(key)) return text;
  if (text === '' || text === 'true') return true;
  if (text === 'false') return false;
  return Number.isNaN(Number(text)) ? text : Number(text);
}
