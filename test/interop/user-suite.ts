/** The tests of a user's project, after their imports. They are sound as JavaScript and as TypeScript. */
const TESTS = `
  test('a marble test', () => marbles(({ expectFrames }) =>
    expectFrames(clock({ fps: 100 }).pipe(tween({ 1: 200 }, 10))).toBe('a 9ms (B|)', { a: { 1: 0 }, B: { 1: 200 } })));

  test('a fade under fake timers', async () => {
    runner.useFakeTimers();
    try {
      const device = recordingDriver();
      const sent = lastValueFrom(clock({ fps: 10 }).pipe(tween({ 1: 200 }, 400), writeTo(device)));
      await runner.advanceTimersByTimeAsync(1000);
      await sent;
      expect(device.history(1).map(([, level]) => level)).toEqual([0, 50, 100, 150, 200]);
    } finally {
      runner.useRealTimers();
    }
  });

  test("node-dmx's class", () => expect(new DMX().animation).toBe(Animation));

  test('packages that load on first use', async () => {
    expect(() => readQxfFixture('<Other/>')).toThrow(/FixtureDefinition|QLC/);
    const socket = createSocket('udp4').bind(0, '127.0.0.1');
    await once(socket, 'listening');
    const { port } = socket.address();
    const arrived = once(socket, 'message');
    await lastValueFrom(of({ 1: 42 }).pipe(writeTo(artnet({ host: '127.0.0.1', port }))));
    expect((await arrived)[0][18]).toBe(42);
    await once(socket.close(), 'close');

    const sender = createSocket('udp4');
    const timer = setInterval(() => sender.send('/go\\0,\\0\\0\\0', port, '127.0.0.1'), 10);
    const message = await firstValueFrom(oscInput({ port })).finally(() => (clearInterval(timer), sender.close()));
    expect(message.address).toBe('/go');
  });`;

export const USER_TEST_COUNT = TESTS.match(/^ {2}test\(/gm)!.length;

/** A user's test file, with `import` or with `require`. */
export function userSuite(runner: 'jest' | 'vitest', syntax: 'import' | 'require') {
  const imports = {
    [runner === 'jest' ? '@jest/globals' : 'vitest']: '{ expect, test }',
    'node:dgram': '{ createSocket }',
    'node:events': '{ once }',
    rxjs: '{ firstValueFrom, lastValueFrom, of }',
    'rx-dmx': '{ artnet, clock, oscInput, readQxfFixture, tween, writeTo }',
    'rx-dmx/node-dmx': 'DMX',
    'rx-dmx/node-dmx/anim': 'Animation',
    'rx-dmx/testing': '{ marbles, recordingDriver }',
  };
  const lines = Object.entries(imports).map(([from, names]) =>
    syntax === 'import' ? `import ${names} from '${from}';` : `const ${names} = require('${from}');`,
  );
  const timers = runner === 'jest' ? "{ jest as runner } from '@jest/globals'" : "{ vi as runner } from 'vitest'";
  return [...lines, syntax === 'import' ? `import ${timers};` : 'const runner = jest;', TESTS].join('\n');
}
