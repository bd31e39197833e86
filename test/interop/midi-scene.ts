// The controller of midi-jack.test.ts. It runs under with-jack, starts the command from a copy that has JACK's MIDI,
// and plays the scene that it is given. It fails at the first thing that does not happen, and else prints what it saw.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { udpReceiver } from '../support/udp.js';
import { until } from '../support/until.js';

const [folder, scene] = process.argv.slice(2);
const { Input, Output } = createRequire(join(folder, 'package.json'))(
  '@julusian/midi',
) as typeof import('@julusian/midi');
const [STROBE, FOG] = [36, 37];
const SHOW = `import { combineLatest, map } from 'rxjs';
import { button, defineDesk, fadeTo, toggle } from 'rx-dmx';
export const desk = defineDesk({
  controls: { strobe: button({ note: ${STROBE} }), fog: toggle({ note: ${FOG} }) },
  cues: [{ number: 1, levels: { 3: 10 } }, { number: 2.5, levels: { 3: 25 } }],
});
export default (clock$) => combineLatest([desk.controls.strobe, desk.controls.fog]).pipe(
  map(([strobe, fog]) => ({ 1: strobe ? 255 : 0, 2: fog ? 255 : 0 })),
  fadeTo(clock$, 0),
);
`;

/** Makes a pair of ports. `lights` has the last velocity that each pad was sent. */
function plugIn(isLoop = false) {
  const [input, output] = [new Input(), new Output()];
  const lights = new Map<number, number>();
  input.on('message', (_delay, bytes) => {
    if (bytes[0] === 0x90) lights.set(bytes[1], bytes[2]);
    if (isLoop) output.sendMessage(bytes);
  });
  output.openVirtualPort('Pads');
  input.openVirtualPort('Pads');
  input.ignoreTypes(false, true, true);
  return {
    lights,
    send: (...bytes: number[]) => output.sendMessage(bytes),
    unplug: () => [input, output].forEach((port) => port.destroy()),
  };
}

const node = await udpReceiver();
const level = (channel: number) => node.packets.findLast((packet) => packet.readUInt16LE(8) === 0x5000)?.[17 + channel];
const show = join(folder, `${scene}.ts`);
writeFileSync(show, SHOW);
const args = ['run', show, '--midi', 'Pads', '-o', `artnet://127.0.0.1:${node.port}`];
const command = spawn(process.execPath, [join(folder, 'dist/cli/main.js'), ...args], {
  stdio: ['ignore', 'ignore', 'pipe'],
});
let said = '';
command.stderr.on('data', (text) => ((said += text), process.stderr.write(text)));
process.on('exit', () => command.kill('SIGKILL'));
await until(() => said.includes('There is no MIDI port') && level(1) === 0);

let pads = plugIn(scene === 'loop');
if (scene === 'loop') {
  await until(() => said.includes('gives back'));
  pads.send(0x90, FOG, 127);
  await until(() => level(2) === 255);
  await sleep(500);
} else {
  await until(() => pads.lights.get(STROBE) === 0);
  pads.send(0x90, FOG, 100);
  pads.send(0x80, FOG, 0);
  pads.send(0x90, STROBE, 100);
  await until(() => level(1) === 255 && level(2) === 255 && pads.lights.get(STROBE) === 127);
  pads.unplug();
  await until(() => level(1) === 0);

  pads = plugIn();
  await until(() => pads.lights.get(FOG) === 127 && pads.lights.get(STROBE) === 0);
  pads.send(0x90, STROBE, 100);
  pads.send(0xf0, 0x7f, 1, 2, 1, 1, ...Buffer.from('2.5'), 0xf7);
  await until(() => level(1) === 255 && level(3) === 25 && pads.lights.get(STROBE) === 127);
}
const levels = [1, 2, 3].map(level);
command.kill('SIGINT');
const [code] = await once(command, 'exit');
await until(() => !pads.lights.get(FOG) && !pads.lights.get(STROBE));
console.log(JSON.stringify({ levels, code }));
pads.unplug();
await node.close();
