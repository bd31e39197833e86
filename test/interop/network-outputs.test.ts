import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { withOla } from './ola.js';

const SCENES = fileURLToPath(new URL('network-scenes.ts', import.meta.url));
const command = (scene: string) => [process.execPath, '--import', 'tsx', SCENES, scene];

/** Plays a scene in a network namespace of its own, and gives what it found. */
async function play(scene: string) {
  const { stdout } = await promisify(execFile)('unshare', ['--net', 'timeout', '60', ...command(scene)]);
  return JSON.parse(stdout);
}

test('OLA receives sACN by multicast and by unicast, and broadcast Art-Net', async () => {
  const { framesOf } = await withOla(...command('ola'));
  const looks = (universe: number) => [...new Set(framesOf(universe).map((levels) => `${levels[0]} ${levels[511]}`))];
  expect(looks(2)).toEqual(expect.arrayContaining(['1 101', '2 102']));
  expect(looks(1)).toEqual(['3 103', '4 104']);
});

test('Art-Net leaves from port 6454 and takes no packet from receivers on this machine', async () => {
  const everything = ['node', 'third party', 'broadcast', 'ours'];
  expect(await play('sharedPort')).toEqual({
    receiverBefore: { sourcePorts: [6454, 6454], heard: everything },
    receiverAfter: { sourcePorts: [6454, 6454], heard: everything },
    exclusiveBefore: { sourcePorts: ['free', 'free'], heard: everything },
    exclusiveAfterWithoutSharing: { sourcePorts: ['free', 'free'], heard: everything },
  });
});

test('the drop-in for node-dmx leaves port 6454 free, unless asked to share it', async () => {
  expect(await play('nodeDmxPort')).toEqual(['bound', 'EADDRINUSE']);
});

test('each sender honours its interface', async () => {
  expect(await play('twoCards')).toEqual({
    sacn: ['10.1.0.1', '10.2.0.1'],
    artnet: ['10.1.0.1', '10.2.0.1'],
    missing: expect.stringMatching(/10\.3\.0\.1.*set interface to one of this machine's addresses/),
  });
});

test('with no gateway, multicast and broadcast use the only card, or the error names interface', async () => {
  const advice = expect.stringContaining('with several cards, set interface');
  expect(await play('noGateway')).toEqual({ twoCards: [advice, advice], oneCard: ['10.2.0.1', '10.2.0.1'] });
});

test('two nodes get their data by unicast, and one ArtSync that the whole subnet hears', async () => {
  const nodes = ['10.1.0.1:6454 101', '10.1.0.1:6454 102', '10.1.0.1:6454 0'];
  expect(await play('broadcastSync')).toEqual({ nodes, bystander: [14] });
});

test('our own broadcast is told from another program on the same address and port', async () => {
  expect(await play('ownBroadcast')).toEqual(['6454 true', '6454 false']);
});

test('a network that goes and returns does not end the show', async () => {
  const states = ['opening', 'open', 'lost', 'open', 'closed'];
  expect(await play('outage')).toEqual({ artnet: states, sacn: states });
});

test('tshark decodes each kind of packet that it knows, with the fields that we meant', async () => {
  const cid = '00112233-4455-6677-8899-aabbccddeeff';
  const sacnData = (sequence: number, isTerminated: number) =>
    `239.255.1.44 4 ${cid} Foyer 120 7000 ${sequence} 1 ${isTerminated} 300 513`;
  // Wireshark 4.0 shows sACN's sync and discovery packets as plain UDP, so only their groups are checked here.
  expect(await play('tshark')).toEqual([
    '10.1.0.2 0x5000 14 1 291 512',
    '10.1.0.2 0x5200 14',
    '10.1.0.2 0x2000 14',
    sacnData(1, 0),
    expect.stringMatching(/^239\.255\.27\.88(?!.*malformed)/i),
    expect.stringMatching(/^239\.255\.250\.214(?!.*malformed)/i),
    sacnData(2, 1),
    sacnData(3, 1),
    sacnData(4, 1),
  ]);
});
