// Asks each mode for light, and reads the bytes back against its file. The readers of this folder share no code with
// the importers: each only says what the file calls a byte, and this file judges what the lamp then does.
import { master, patch, type FixtureType } from 'rx-dmx';
import { bytesAfter } from '../wire.js';

/** What the file says about some bytes of a slot. An LED or a filter goes by its colour. */
export interface Stretch {
  from: number;
  to: number;
  is: string;
  /** Whether there is less light, a slower strobe or a wider iris at its end. Absent if the file does not say. */
  falls?: boolean;
}
export interface Slot {
  name: string;
  offset: number;
  /** The pixel or head that it belongs to. */
  cell?: string;
  stretches: Stretch[];
}

const LEDS = ['red', 'green', 'blue', 'led'];

function lampOf(slots: Slot[], byteAt: (offset: number) => number = () => 0) {
  const having = (...kinds: string[]) => slots.filter((slot) => slot.stretches.some(({ is }) => kinds.includes(is)));
  const at = (slot: Slot) =>
    slot.stretches.find(({ from, to }) => byteAt(slot.offset) >= from && byteAt(slot.offset) <= to);
  const now = (...kinds: string[]) => slots.filter((slot) => kinds.includes(at(slot)?.is ?? ''));
  const share = (slot: Slot) => {
    const { from = 0, to = 0, is = 'idle', falls } = at(slot) ?? {};
    if (is === 'shut' || is === 'idle') return 0;
    // An LED or a filter may rise over several stretches.
    const alike = slot.stretches.filter((each) => each.is === is);
    const [low, high] = is === 'dimmer' || alike.length === 0 ? [from, to] : [alike[0].from, alike.at(-1)!.to];
    const place = low === high ? 1 : (byteAt(slot.offset) - low) / (high - low);
    return is === 'open' || is === 'flash' ? 1 : falls ? 1 - place : place;
  };
  const has = (...kinds: string[]) => kinds.every((kind) => having(kind).length > 0);
  const all = (kind: string, level: number) => having(kind).every((slot) => Math.abs(share(slot) - level) < 0.02);
  const dimmers = having('dimmer').filter(
    ({ name }) => /dim|intensity|master|bright|value/i.test(name) || having('dimmer').length === 1,
  );
  const steadyDimmers = dimmers.filter(
    ({ name }) => !/(strobe|flash|effect \d) (intens|dim)/i.test(name) || dimmers.length === 1,
  );
  const leds = having(...LEDS, ...(has('red') ? ['cyan', 'magenta', 'yellow'] : []));
  const mixes = has('red', 'green', 'blue') || has('cyan', 'magenta', 'yellow') || has('hue', 'saturation');
  const shutters = having('shut').filter(
    (slot) => !(mixes && (/colou?r/i.test(slot.name) || having('slot', 'red slot').includes(slot))),
  );
  const opens = having('open', 'idle', 'dimmer', 'other', 'slot', 'red slot', 'white slot', ...LEDS);
  const shut = now('shut').filter((slot) => shutters.includes(slot));
  const isPreset = !mixes && now('slot', 'red slot', 'white slot').length > 0;
  const flashing = now('flash').filter((slot) => byteAt(slot.offset) > 0);

  function isRed() {
    if (!all('crossfade', 1)) return false;
    if (has('red', 'green', 'blue'))
      return all('red', 1) && leds.every((led) => having('red').includes(led) || share(led) === 0);
    if (has('cyan', 'magenta', 'yellow')) return all('cyan', 0) && all('magenta', 1) && all('yellow', 1);
    if (has('hue', 'saturation')) return all('hue', 0) && all('saturation', 1);
    return now('red slot').length > 0;
  }

  return {
    canDim: dimmers.length + leds.length > 0 || having('shut').some((slot) => having('open').includes(slot)),
    canBeLit: shutters.every((slot) => opens.includes(slot)),
    canBeRed: mixes || has('red slot'),
    mixes,
    hasLeds: leds.length > 0,
    canStrobe: has('strobe'),
    restsDark: dimmers.length + leds.length > 0,
    isRed,
    cells: [...new Set(slots.flatMap(({ cell }) => cell ?? []))].map((name) =>
      slots.filter(({ cell }) => cell === name),
    ),
    hasIris: having('iris').length > 0,
    /** How far each iris is shut, from 0 to 1. A range beside an iris counts as its nearer end. */
    irises: () =>
      having('iris').map((slot) => {
        const { from, to, falls } = slot.stretches.find(({ is }) => is === 'iris')!;
        const place = Math.min(Math.max((byteAt(slot.offset) - from) / (to - from), 0), 1);
        return falls ? 1 - place : place;
      }),
    /** For each slot in a strobe whose direction is known: that stretch, and a number that rises with its speed. */
    speeds: () =>
      slots.map((slot) => {
        const stretch = at(slot);
        const isKnown = (stretch?.is === 'strobe' || stretch?.is === 'rate') && stretch.falls !== undefined;
        return isKnown ? { stretch, speed: (stretch.falls ? -1 : 1) * byteAt(slot.offset) } : undefined;
      }),
    isLit: () =>
      shut.length === 0 &&
      steadyDimmers.every((slot) => share(slot) > 0.98) &&
      (leds.length === 0 || isPreset || (has('cyan') && !has('red')) || leds.some((led) => share(led) > 0.5)),
    isDark: () =>
      shut.some(({ cell }) => !cell) ||
      (shutters.length > 0 && shut.length === shutters.length) ||
      (dimmers.length > 0 && dimmers.every((slot) => share(slot) === 0)) ||
      steadyDimmers.some(
        (slot) =>
          !slot.cell && share(slot) === 0 && /master|^\W*(virtual )?(dim\w*|intensity)\b(?!\W*\d+$)/i.test(slot.name),
      ) ||
      (leds.length > 0 && !isPreset && leds.every((led) => share(led) === 0)),
    isSteady: () => [...flashing, ...now('strobe')].every((slot) => byteAt(slot.offset) === 0),
    isStrobing: () => now('strobe').some((slot) => byteAt(slot.offset) > 0),
  };
}

/** The first thing that a mode gets wrong: `refused` if it threw, and otherwise `wrong`. */
function faultOf(type: FixtureType, slots: Slot[]): string | undefined {
  const rig = patch({ lamp: type.at(1) });
  const shown = (attributes: object, fader = 1) => {
    const bytes = bytesAfter({ ...rig.home, ...rig.lamp.look(attributes as never) }, master(rig, fader));
    return lampOf(slots, (offset) => bytes[offset]);
  };
  const { canBeRed, canStrobe, restsDark, hasIris, cells } = lampOf(slots);
  const on = { intensity: 1, color: canBeRed ? 'red' : 'color' in type.attributes ? 'white' : undefined };
  const steady = canStrobe ? { ...on, strobe: 0 } : on;
  const isEveryCell = (attributes: object, passes: (cell: ReturnType<typeof lampOf>) => boolean) => {
    const bytes = cells.length > 0 ? bytesAfter({ ...rig.home, ...rig.lamp.look(attributes as never) }) : [];
    return cells.every((cell) => passes(lampOf(cell, (offset) => bytes[offset])));
  };
  const speedsUp = () => {
    const [slow, fast] = [0.1, 1].map((strobe) => shown({ ...on, strobe }).speeds());
    return slow.every((each, i) => !each || each.stretch !== fast[i]?.stretch || fast[i].speed >= each.speed);
  };
  const irisesAt = (iris?: number) => shown({ ...on, iris }).irises();
  const { canStrobe: hasOneStrobe, mixes: mixesForAll } = lampOf(slots.filter(({ cell }) => !cell));
  const checks = {
    'dark at intensity 1': () => shown(on).isLit() && shown(steady).isLit(),
    'not red': () => !canBeRed || shown(on).isRed(),
    'not steady': () => shown(on).isSteady() && shown(steady).isSteady(),
    'lit at home': () => !restsDark || shown({}).isDark(),
    'lit at intensity 0': () => shown({ ...steady, intensity: 0 }).isDark(),
    'lit under master 0': () => shown(on, 0).isDark(),
    'no strobe': () => !canStrobe || [0.5, 1].every((strobe) => shown({ ...on, strobe }).isStrobing()),
    'strobe runs backwards': () => !canStrobe || speedsUp(),
    'iris shut at home': () => !hasIris || irisesAt().every((shut) => shut < 0.6),
    'iris runs backwards': () =>
      !hasIris || (irisesAt(0).every((shut) => shut < 0.05) && irisesAt(1).every((shut) => shut > 0.95)),
    'a cell is dark': () => isEveryCell(on, (cell) => cell.isLit() || (canBeRed && !cell.canBeRed && cell.hasLeds)),
    'a cell is not red': () =>
      isEveryCell(on, (cell) => !cell.canBeRed || (!cell.mixes && (mixesForAll || cell.hasLeds)) || cell.isRed()),
    'a cell does not strobe': () =>
      !canStrobe || hasOneStrobe || isEveryCell({ ...on, strobe: 0.5 }, (cell) => !cell.canStrobe || cell.isStrobing()),
    'strobing under master 0': () => !canStrobe || shown({ ...on, strobe: 1 }, 0).isDark(),
  };
  try {
    const failed = Object.entries(checks).find(([, passes]) => !passes());
    return failed && `wrong: ${failed[0]}`;
  } catch (error) {
    return `refused: ${(error as Error).message.slice(0, 70)}`;
  }
}

/** Tries each mode that fits in a universe and, by its file, can be lit and made dark. A fault with a warning is a refusal. */
export function sweep(modes: Iterable<readonly [label: string, type: FixtureType, slots: Slot[]]>) {
  const result = { tried: 0, right: 0, wrong: [] as string[], refused: [] as string[] };
  for (const [label, type, slots] of modes) {
    if (type.channels.length > 512 || !lampOf(slots).canDim || !lampOf(slots).canBeLit) continue;
    const [warn, warnings] = [console.warn, [] as string[]];
    console.warn = (message) => warnings.push(message);
    const found = faultOf(type, slots);
    console.warn = warn;
    const fault = found && warnings.length > 0 ? `refused: ${warnings[0]}` : found;
    result.tried++;
    if (fault) result[fault.startsWith('wrong') ? 'wrong' : 'refused'].push(`${label} [${type.name}] ${fault}`);
    else result.right++;
  }
  return result;
}

/** Whether a label runs from the second of two words to the first. Undefined unless it has both. */
export function runsBack(label: string, least: string, most: string) {
  const runs = (a: string, b: string) => new RegExp(`(${a})\\w*\\W+(\\w+\\W+){0,3}?(${b})`, 'i').test(label);
  return runs(least, most) === runs(most, least) ? undefined : runs(most, least);
}

/** What a colour such as `#ff0000` makes of a slot of a wheel. */
export function slotColored(hex: string) {
  const [r, g, b] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  if (r + g + b === 0) return 'shut';
  return g < r * 0.3 && b < r * 0.3 ? 'red slot' : Math.min(r, g, b) === 255 ? 'white slot' : 'slot';
}
