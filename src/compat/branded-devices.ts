// The channel charts of the fixtures that node-dmx 0.25 knows. Settings and pages refer to them by name, so types,
// channels and choices are spelt as they are there.

/** A kind of fixture, as data for user interfaces. The library does not read it. */
export interface Device {
  /** What each channel does, in order. */
  readonly channels: readonly (string | number)[];
  readonly ranges?: Readonly<Record<string, unknown>>;
  readonly channelgroups?: readonly string[];
}

const RGB = 'red green blue';
const PROGRAM = 'DMX-Auto-program-speed,-increasing';
const POT = 'fungeneration-led-pot-12x1w-qcl-rgbww';
const BAR = 'eurolite-led-bar-[6,12]-qcl-rgba';

const barModes = choices([0, 10, 120], 'No function, Auto mode via DMX, Sound mode via DMX');

export const BRANDED_DEVICES: Record<string, Device> = {
  'showtec-multidim2': device('1 2 3 4'),
  'eurolite-led-bar': device('ctrl dimmer strobe red0 green0 blue0 red1 green1 blue1 red2 green2 blue2', {
    ctrl: choices(
      [0, 1, ...series(16, 16, 15)],
      'Black Out, Dimmer 1, Dimmer 2, Red, Green, Blue, Purple, Yellow, Cyan, White, Color change, Color flow',
      'Color dream, Multi flow, Dream flow, Two color flow, Sound activity',
    ),
    dimmer: { type: 'slider', min: 0, max: 255 },
  }),
  'stairville-led-par-56': device(`ctrl ${RGB} speed`, {
    ctrl: choices(series(0, 64, 4), 'RGB Control, 7 color fade, 7 color change, 3 color change'),
  }),
  'ultra-pro-24ch-rdm': { channels: series(1, 1, 24) },
  'ultra-pro-6rgbch-rdm': { channels: series(1, 1, 24), channelgroups: series(1, 1, 6).map(String) },
  'oppsk-cob-uv-par': device('dimmer strobe program-speed sound-activity'),
  'lixda-par12-led': device(`ctrl static-color speed dimmer ${RGB} white`, {
    ctrl: choices([0, 11, 51, 101, 151, 200], 'Off, Static Color, Jump, Gradual, Sound Activate, Strobe'),
    'static-color': choices(
      [0, ...series(40, 10, 18)],
      'All Color, Red, Green, Blue, Yellow, Cyan, Purple, White',
      'Red + Green, Red + Blue, Red + White, Green + Blue, Green + White, Blue + White',
      'Red + Green + White, Red + Blue + White, Green + Blue + White, Red + Green + Blue, Red + Green + Blue + White',
    ),
  }),
  'lixada-par12-led-v2': device(`dimmer ${RGB} white strobe ctrl speed`, {
    ctrl: choices(
      [0, 11, 61, 85, 110, 111, 135, 160, 161, 185, 210, 211],
      'Off, Static Color',
      ...['Gradient', 'Pulse', 'Jump'].map((effect) => `${effect} slow, ${effect} medium, ${effect} fast`),
      'Sound Activate',
    ),
  }),
  'lixada-par12-led-v3': device(`dimmer strobe ctrl speed ${RGB} white`, {
    ctrl: choices([0, ...series(51, 50, 5)], 'Manual, A, Blinky RGBW, Fade A, Fade B, Off'),
  }),
  'eurolite-led-tha-120PC': device(`${RGB} white dimmer strobe effect`),
  'briteq-bt-theatre-60FC': device(`dimmer strobe effect ${RGB} white`),
  'lalucenatz-led-4ch': device(`master ${RGB}`),
  [`${POT}-4ch`]: device(`${RGB} white`),
  [`${POT}-6ch`]: device(`dimmer ${RGB} white strobe`),
  [`${POT}-8ch`]: device(`dimmer ${RGB} white programme-selection colour-macros-programme-01 strobe`, {
    'programme-selection': choices(
      [0, 1, ...series(17, 17, 14)],
      'No function',
      ...series(1, 1, 14).map((number) => `Programme ${String(number).padStart(2, '0')}`),
      'Programme Sound-controlled-operation',
    ),
    'colour-macros-programme-01': choices(
      [...series(0, 16, 16), 0],
      'Dark, Red, Green, Blue, White, Orange, Amber, Yellow, Magenta, Pink, Cyan',
      'Pale red, Pale green, Pale blue, Warm white, All colours, Microphone sensitivity (in the sound programme)',
    ),
    strobe: choices([0, 1], 'No function, Stroboscope effect (0 % to 100 %)'),
  }),
  [`${BAR}-2ch`]: device(`ctrl ${PROGRAM}`, { ctrl: barModes }),
  [`${BAR}-4ch`]: device(`${RGB} amber`),
  [`${BAR}-5ch`]: device(`dimmer color-presets strobe ctrl ${PROGRAM}`, {
    'color-presets': choices(
      series(0, 10, 21),
      'No function, Red, Green, Blue, Amber, Green Yellow, Cyan, Magenta, Yellow, Turquoise, Magenta, Orange',
      'Light Green, Magenta, Pink, Light Green, Light Blue, Salmon, Cold white, Warm white, Lavender',
    ),
    ctrl: barModes,
  }),
  [`${BAR}-6ch`]: device(`${RGB} amber dimmer ctrl`, {
    ctrl: choices([0, 1, 6, 11], 'No function, Sound control, No function, Sound mode via DMX'),
  }),
  [`${BAR}-9ch`]: device(`${RGB} amber temperature dimmer strobe ctrl ${PROGRAM}`, {
    temperature: choices(
      [0, ...series(10, 20, 10)],
      'No function, 2700K, 3200K, 3400K, 4200K, 4900K, 5600K, 6000K, 6500K, 7500K, 8000K',
    ),
    strobe: choices([0, 10], 'No function, strobe with increasing speed'),
    ctrl: barModes,
  }),
};

/** The names of the channels are parted by spaces. */
function device(channels: string, ranges?: Device['ranges']): Device {
  return { channels: channels.split(' '), ...(ranges && { ranges }) };
}

/** A channel that selects: the level at which each choice begins, then their labels, parted by commas. */
function choices(levels: readonly number[], ...lines: readonly string[]): object {
  const labels = lines.flatMap((line) => line.split(', '));
  return { type: 'option', options: levels.map((value, index) => ({ value, label: labels[index] })) };
}

function series(first: number, step: number, length: number): number[] {
  return Array.from({ length }, (_, index) => first + index * step);
}
