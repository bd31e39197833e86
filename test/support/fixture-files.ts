// One moving head in each format. Their charts differ on purpose: in order, in direction and in how they make colour.
import { defineFixture } from 'rx-dmx';

const range = (from: number, to: number, type: string, more = {}) => ({ dmxRange: [from, to], type, ...more });
const led = (color: string) => ({ capability: { type: 'ColorIntensity', color } });

export const oflHead = {
  name: 'Wash',
  availableChannels: {
    Pan: { capability: { type: 'Pan', angleStart: '0deg', angleEnd: '540deg' } },
    Tilt: { capability: { type: 'Tilt', angleStart: '0deg', angleEnd: '180deg' } },
    ...{ Red: led('Red'), Green: led('Green'), Blue: led('Blue') },
    Dimmer: { capability: { type: 'Intensity' } },
    Shutter: {
      capabilities: [
        range(0, 9, 'ShutterStrobe', { shutterEffect: 'Closed' }),
        range(10, 19, 'ShutterStrobe', { shutterEffect: 'Open' }),
        range(20, 120, 'ShutterStrobe', { shutterEffect: 'Strobe', speedStart: 'fast', speedEnd: 'slow' }),
        range(121, 255, 'ShutterStrobe', { shutterEffect: 'Strobe', randomTiming: true }),
      ],
    },
    Zoom: { capability: { type: 'Zoom', angleStart: 'wide', angleEnd: 'narrow' } },
  },
  modes: [{ name: 'Basic', channels: ['Pan', 'Tilt', 'Red', 'Green', 'Blue', 'Dimmer', 'Shutter', 'Zoom'] }],
};

export const qxfOf = (channels: string, names: string[], more = '') => `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE FixtureDefinition>
<FixtureDefinition xmlns="http://www.qlcplus.org/FixtureDefinition">
 <Model>Tête</Model>
 ${channels}
 <Mode Name="Basic">${names.map((name, i) => `<Channel Number="${i}">${name}</Channel>`).join('\n')}${more}</Mode>
 <Physical><Focus Type="Head" PanMax="360" TiltMax="270"/></Physical>
</FixtureDefinition>`;

export const qxfHead = qxfOf(
  `<Channel Name="X fine" Preset="PositionPanFine"/>
   <Channel Name="Pan"><Group Byte="0">Pan</Group><Capability Min="0" Max="255">Pan</Capability></Channel>
   <Channel Name="Tilt" Preset="PositionTilt"/>
   <Channel Name="Colour"><Group Byte="0">Colour</Group>
    <Capability Min="0" Max="9">Open</Capability>
    <Capability Min="10" Max="19" Preset="ColorMacro" Res1="#ff0000">Fire</Capability>
    <Capability Min="20" Max="29">Blue</Capability>
    <Capability Min="30" Max="255">Rainbow red to blue</Capability>
   </Channel>
   <Channel Name="Dimmer &amp; strobe"><Group Byte="0">Intensity</Group>
    <Capability Min="0" Max="100">Dimmer 0-100%</Capability>
    <Capability Min="101" Max="201" Preset="StrobeSlowToFast">Strobe</Capability>
    <Capability Min="202" Max="255" Preset="ShutterOpen">Open</Capability>
   </Channel>
   <Channel Name="zoom" Preset="BeamZoomSmallBig"/>`,
  ['X fine', 'Tilt', 'Pan', 'Colour', 'Dimmer &amp; strobe', 'zoom'],
);

export const gdtfFunction = (attribute: string, from = 0, more = '', sets = '') =>
  `<ChannelFunction Attribute="${attribute}" DMXFrom="${from}/1" ${more}>${sets}</ChannelFunction>`;

export const gdtfChannel = (
  offset: string,
  attribute: string,
  functions = gdtfFunction(attribute),
  more = 'Geometry="Body"',
) =>
  `<DMXChannel Offset="${offset}" ${more}><LogicalChannel Attribute="${attribute}">${functions}</LogicalChannel></DMXChannel>`;

export const gdtfOf = (
  channels: string[],
  geometries = '<Geometry Name="Body"/>',
) => `<?xml version="1.0" encoding="UTF-8"?>
<GDTF DataVersion="1.1"><FixtureType Name="Spöt">
 <Geometries>${geometries}</Geometries>
 <DMXModes><DMXMode Name="Basic " Geometry="Body"><DMXChannels>${channels.join('\n')}</DMXChannels></DMXMode></DMXModes>
</FixtureType></GDTF>`;

const physical = (from: number, to: number) => `PhysicalFrom="${from}" PhysicalTo="${to}"`;

export const gdtfHead = gdtfOf([
  gdtfChannel('1', 'Pan', gdtfFunction('Pan', 0, physical(-270, 270))),
  gdtfChannel('2', 'Tilt', gdtfFunction('Tilt', 0, physical(135, -135))),
  ...['C', 'M', 'Y'].map((flag, i) => gdtfChannel(`${3 + i}`, `ColorSub_${flag}`)),
  gdtfChannel('6', 'Dimmer'),
  gdtfChannel(
    '7',
    'Shutter1',
    gdtfFunction(
      'Shutter1',
      0,
      '',
      '<ChannelSet Name="Closed" DMXFrom="0/1"/><ChannelSet Name="Open" DMXFrom="32/1"/>',
    ) + gdtfFunction('Shutter1Strobe', 155, physical(1, 20)),
  ),
  gdtfChannel('8', 'Zoom', gdtfFunction('Zoom', 0, physical(45, 8))),
]);

export const definedHead = defineFixture({
  name: 'Own',
  channels: ['pan', 'tilt', 'hue', 'saturation', 'intensity', 'shutter', 'zoom'],
  capabilities: { shutter: { closed: 0, open: 32, strobe: [100, 200] } },
});
