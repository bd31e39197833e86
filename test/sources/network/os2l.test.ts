import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterEach, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { filter, firstValueFrom, Subscription } from 'rxjs';
import { beatClock, os2lInput } from 'rx-dmx';
import { Os2lStream } from '../../../src/protocols/os2l/stream.js';
import { describeTick } from '../../../src/time/tick.js';
import { until } from '../../support/until.js';

const BEAT = '{"evt":"beat","change":true,"pos":42,"bpm":174.5,"strength":0.8}';
const BUTTON = '{"evt":"btn","name":"fumée \\"}{\\\\","state":"on"}';
const COMMAND = '{ "id": "7", "evt": "cmd", "param": 50.0, "extra": { "a": [1] } }';
const EVENTS = [
  { type: 'beat', time: 0, bpm: 174.5, position: 42, strength: 0.8, isChange: true },
  { type: 'button', time: 0, name: 'fumée "}{\\', isOn: true },
  { type: 'command', time: 0, id: 7, value: 50 },
];

function read(...pieces) {
  const stream = new Os2lStream();
  return pieces.flatMap((piece) => stream.read(Buffer.from(piece), 0));
}

test('messages are read however they are joined or cut', () => {
  const bytes = Buffer.from(`\uFEFF${BEAT}${BUTTON}\r\n{"evt":"feedback"}${COMMAND}`);
  for (let at = 0; at < bytes.length; at++) expect(read(bytes.subarray(0, at), bytes.subarray(at))).toEqual(EVENTS);
});

test('a truncated, random or endless message costs only itself', () => {
  const cut = fc.nat(BUTTON.length - 1).map((end) => BUTTON.slice(0, end));
  const property = fc.property(
    fc.oneof(cut, fc.uint8Array(), fc.string({ unit: fc.constantFrom(...'{}"\\:a') })),
    (junk) => {
      expect(read(junk, BEAT).filter((event) => event !== 'malformed')).toEqual([EVENTS[0]]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(read(`{"evt":"btn","state":"on","name":"${'a'.repeat(5000)}"}`, BEAT)).toEqual(['malformed', EVENTS[0]]);
});

let open = new Subscription();
afterEach(() => (open.unsubscribe(), void (open = new Subscription())));

async function takePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  open.add(() => server.close());
  return { port: server.address().port, release: () => once(server.close(), 'close') };
}

async function listen(options = {}) {
  const { port, release } = await takePort();
  await release();
  const [events, input$] = [[], os2lInput({ port, ...options })];
  open.add(input$.subscribe((event) => events.push(event)));
  return { port, events, input$ };
}

async function dj(port: number, host = '127.0.0.1') {
  const socket = connect(port, host).resume();
  open.add(() => socket.destroy());
  await once(socket, 'connect');
  return socket.on('error', () => {});
}

test('a beat clock takes its tempo from the beats, on a port that it shares', async () => {
  const { port, input$ } = await listen();
  let bpm = 0;
  const follow = input$.pipe(filter(({ type }) => type === 'beat'));
  open.add(beatClock({ follow }).subscribe((beat) => (bpm = describeTick(beat).second * 60)));
  (await dj(port)).write(BEAT);
  await until(() => Math.abs(bpm - 174.5) < 1e-6);
});

test('a program that crashes has its buttons let go, and can come back', async () => {
  const onDrop = jest.fn();
  const { port, events } = await listen({ onDrop });
  const first = await dj(port);
  first.write(`{oops}${BUTTON}{"evt":"be`);
  await until(() => events.length === 1);
  first.resetAndDestroy();
  await until(() => events.length === 2);
  (await dj(port)).write(COMMAND);
  await until(() => events.length === 3);
  expect(events).toMatchObject([{ isOn: true }, { isOn: false }, { id: 7 }]);
  expect(onDrop.mock.calls).toEqual([['malformed', 1]]);
});

test("a web page's request, and a seventeenth connection, are closed unheard", async () => {
  const { port, events } = await listen();
  const page = await dj(port);
  page.write(`POST / HTTP/1.1\r\n\r\n${BEAT}`);
  await until(() => page.closed);
  const programs = [];
  for (let count = 0; count < 17; count++) programs.push(await dj(port));
  await until(() => programs[16].closed);
  programs[15].write(COMMAND);
  await until(() => events.length > 0);
  expect(events).toMatchObject([{ id: 7 }]);
});

test('it listens on 127.0.0.1 alone, and unsubscribing closes its connections', async () => {
  const { port } = await listen();
  const socket = connect(port, '127.0.0.1')
    .on('error', () => {})
    .resume();
  await once(socket, 'connect');
  // A listener on every address would make this one fail.
  const beside = createServer();
  await once(beside.listen(port, '127.0.0.2'), 'listening');
  beside.close();
  open.unsubscribe();
  await until(() => socket.closed);
});

test('a port that is taken is an error, or with keepTrying a wait', async () => {
  const { port, release } = await takePort();
  await expect(firstValueFrom(os2lInput({ port }))).rejects.toThrow(/EADDRINUSE.*keepTrying/);
  const warning = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const events = [];
  open.add(os2lInput({ port, keepTrying: true }).subscribe((event) => events.push(event)));
  await until(() => warning.mock.calls.length === 1);
  warning.mockRestore();
  await release();
  await until(
    () => (
      dj(port).then(
        (socket) => socket.end(BEAT),
        () => {},
      ),
      events.length > 0
    ),
  );
});
