import { readdirSync, readFileSync } from 'node:fs';
import type { XmlElement } from '@rgrove/parse-xml';
import { readQxfFixture } from 'rx-dmx';
import { runsBack, slotColored, type Stretch } from './sweep.js';
import { kids, rootOf } from './xml.js';

const ledOf = (color: string) =>
  /^(Red|Green|Blue|Cyan|Magenta|Yellow|Hue|Saturation)$/.test(color) ? color.toLowerCase() : 'led';

function presetKind(preset: string, name: string) {
  if (/^Intensity(MasterDimmer|Dimmer|Value|Lightness)$/.test(preset))
    return /pump|smoke|fog|volume|cto|fan\b/i.test(name) ? 'other' : 'dimmer';
  if (/^Intensity(?!.*Fine|Indigo)/.test(preset)) return ledOf(preset.slice('Intensity'.length));
  if (/^ShutterIris(?!Fine)/.test(preset)) return 'iris';
  return preset.startsWith('ShutterStrobe') ? 'strobe' : 'other';
}

function capabilityKind({ attributes: { Preset = '', Res1 = '' }, text }: XmlElement, channel: XmlElement) {
  const [group, color] = ['Group', 'Colour'].map((name) => kids(channel, name)[0]?.text);
  const label = text.trim().toLowerCase();
  if (Preset === 'ShutterOpen' && label === 'dimmer 0-100%') return 'dimmer';
  if (Preset === 'ShutterOpen' || (group === 'Shutter' && /^(shutter )?open$/.test(label))) return 'open';
  const opens = kids(channel, 'Capability').some(({ attributes }) => attributes.Preset === 'ShutterOpen');
  if (/^(no (function|flash)|nothing|stop|strobe off)$/.test(label) && !(Preset && opens)) return 'idle';
  if (
    Preset === 'ShutterClose' ||
    (/Shutter|Intensity|Colour|Dimmer/.test(group + channel.attributes.Name) &&
      /^((shutter )?closed|black.?out)$/.test(label))
  )
    return 'shut';
  if (/^Strobe(Slow|Fast|Freq)/.test(Preset)) return 'strobe';
  if (/^(Strobe|Pulse|Ramp)/.test(Preset)) return 'flash';
  if (group === 'Colour' && Preset === 'ColorMacro' && /^#[\da-f]{6}$/i.test(Res1) && Res1 !== '#000000')
    return slotColored(Res1);
  if (group === 'Colour' && /^(deep |dark )?red( \W*\d+\W*)?$/.test(label)) return 'red slot';
  if (/^(off|bo)$/.test(label)) return 'idle';
  if (
    group !== 'Intensity' &&
    !(
      /shutter|strob/i.test(group + channel.attributes.Name) &&
      /dimmer|intensity|gradually|^(all|level) 0-100/.test(label)
    )
  )
    return 'other';
  const isRamp = kids(channel, 'Capability').length === 1 || /%|dim|intens|full/.test(label);
  if (color && color !== 'Generic') return isRamp ? ledOf(color) : 'other';
  const { Name } = channel.attributes;
  if (/curve|mode|time|fog|haze|pump|fan|volume/i.test(Name)) return 'other';
  if (kids(channel, 'Capability').length === 1) return /dim|intensity|master/i.test(Name) ? 'dimmer' : 'other';
  if (/strob|sound|music|speed|reset/.test(label)) return 'other';
  if (/^(full|max)|^(master )?dimmer 100%$/.test(label)) return 'open';
  return /dim|intensity|brightness|\b[01] ?%? ?(-+|to)>? ?100|100 ?%? ?(-+|to)>? ?[01]\b|min < max|gradually/.test(
    label,
  )
    ? 'dimmer'
    : 'other';
}

const irisFalls = (label: string) =>
  runsBack(label, 'max|large|big|wide', 'min|small|narrow') ?? runsBack(label, 'open', 'close');

function strobeFalls({ attributes: { Preset, Res1, Res2 }, text }: XmlElement) {
  if (/^Strobe(Slow|Fast)/.test(Preset)) return Preset === 'StrobeFastToSlow';
  return Number(Res2) > 0 ? Number(Res1) > Number(Res2) : runsBack(text, 'slow', 'fast');
}

function fallsOf(capability: XmlElement, is: string) {
  if (is === 'iris') return irisFalls(capability.text);
  if (is === 'strobe') return strobeFalls(capability);
  return /^\D*\d\d+ ?%? ?(-+|to)>? ?[01]\b|bright\W+(to )?(dark|dim)/i.test(capability.text);
}

/** Whether a channel is called fine, and another of the mode's `names` has its first word, as 'Pan' for 'Pan fine'. */
function isFineHalf(name: string, names: string[]) {
  const stem = name
    .replace(/fine|lsb|16.?bit|master/gi, '')
    .trim()
    .toLowerCase()
    .split(/\W/)[0];
  return /fine|lsb|16/i.test(name) && names.some((other) => other !== name && other.toLowerCase().includes(stem));
}

function stretchesOf(channel: XmlElement, names: string[]): Stretch[] {
  const { Preset, Name } = channel.attributes;
  if (Preset) {
    const is = presetKind(isFineHalf(Name, names) ? Preset : Preset.replace(/Fine$/, ''), Name);
    return [{ from: 0, to: 255, is, falls: /FastSlow|MinToMax/.test(Preset) }];
  }
  const capabilities = kids(channel, 'Capability');
  if (kids(channel, 'Group')[0]?.attributes.Byte === '1' && (capabilities.length < 2 || /fine/i.test(Name))) return [];
  return capabilities.map((each) => {
    const isIris =
      /^iris\W*$/i.test(Name) && !/puls|effect|slow|fast/i.test(each.text) && irisFalls(each.text) !== undefined;
    const is = isIris ? 'iris' : capabilityKind(each, channel);
    return { from: Number(each.attributes.Min), to: Number(each.attributes.Max), is, falls: fallsOf(each, is) };
  });
}

export const qxfFiles = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.qxf'));

export function* qxfModes(folder: string) {
  for (const file of qxfFiles(folder)) {
    const bytes = readFileSync(`${folder}/${file}`);
    const [root, { modes }] = [rootOf(bytes.toString()), readQxfFixture(bytes)];
    const named = (name: string) => kids(root, 'Channel').find(({ attributes }) => attributes.Name === name)!;
    for (const [n, mode] of kids(root, 'Mode').entries()) {
      const heads = new Map(
        kids(mode, 'Head').flatMap((head, i) => kids(head).map(({ text }) => [Number(text), `head ${i}`] as const)),
      );
      const aliases = kids(mode, 'Channel')
        .flatMap(({ text }) => kids(named(text), 'Capability').filter(({ attributes }) => attributes.Min === '0'))
        .flatMap((capability) => kids(capability, 'Alias').map(({ attributes }) => attributes))
        .filter(({ Mode }) => Mode === mode.attributes.Name);
      const names = kids(mode, 'Channel').map(({ text }) => text);
      const slots = kids(mode, 'Channel').map(({ text, attributes }) => {
        const [offset, name] = [
          Number(attributes.Number),
          aliases.find(({ Channel }) => Channel === text)?.With ?? text,
        ];
        return { name, offset, cell: heads.get(offset), stretches: stretchesOf(named(name), names) };
      });
      yield [file, modes[n], slots] as const;
    }
  }
}
