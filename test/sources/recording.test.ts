import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { interval, map, of, range } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { playRecording, repeat, writeTo, type Frame } from 'rx-dmx';
import { recordingDriver } from 'rx-dmx/testing';
import { play } from '../support/recordings.js';
import { endTimes, playOn, ticksUpTo } from '../support/play.js';
import { scratchFiles } from '../support/scratch.js';

const scratch = scratchFiles();
const SHOW = 'OLA Show\n1 10,,30\n200\n2 5\n200\n1 255\n100\n';

const levelsOf = (content: string | Uint8Array) =>
  play(scratch(content), [0, 200, 400, 600]).map((frame) => frame.toLevels());

test('an empty level is 0, and a short frame leaves the other channels', () => {
  expect(levelsOf(SHOW).slice(0, 3)).toEqual([
    { 1: 10, 2: 0, 3: 30 },
    { 1: 10, 2: 0, 3: 30, '2/1': 5 },
    { 1: 255, 2: 0, 3: 30, '2/1': 5 },
  ]);
});

test('ends after the last wait, even on an endless synchronous clock', () => {
  const seen: unknown[] = [];
  let last: Frame | undefined;
  range(0, Infinity)
    .pipe(
      map((i) => 1000 + i * 300),
      playRecording(scratch(SHOW), { onProgress: (p) => seen.push(p) }),
    )
    .subscribe((frame) => (last = frame));
  expect([last?.time, last?.isEndState, seen.length, seen.at(-1)]).toEqual([
    1500,
    true,
    3,
    { position: 500, share: 1 },
  ]);
});

test.each([
  ['CRLF', SHOW.replaceAll('\n', '\r\n')],
  ['a byte-order mark', `\uFEFF${SHOW}`],
  ['blank lines', `\n${SHOW.replaceAll('\n', '\n \n')}`],
  ['UTF-16LE', Buffer.from(`\uFEFF${SHOW}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${SHOW}`, 'utf16le').swap16()],
])('plays the same with %s', (_, content) => expect(levelsOf(content)).toEqual(levelsOf(SHOW)));

test.each([
  ['OLA Show\r\n\r\n1 1,256\r\n', /Line 3 .*channel 2 is '256'/],
  ['OLA Show\n1 1\n1 2\n', /Line 3 .*not a wait/],
  ['OLA Show\n0 1\n', /Line 2 .*option universe/],
  [`OLA Show\n1 ${'0'.repeat(100_000)}\n`, /Line 2 .*too long/],
  ['hello\n', /not a recording/],
])('a bad file is explained (%#)', (content, message) => expect(() => levelsOf(content)).toThrow(message));

test.each(['', '\uFEFF', 'OLA', 'OLA Show\n', 'OLA Show\n1 255,25', 'OLA Show\n1 \n100\n'])(
  'a file with nothing to play is an error (%j)',
  (content) => expect(() => levelsOf(content)).toThrow('has nothing to play'),
);

test('a missing file is explained', () => expect(() => play(scratch(), [0])).toThrow(/no such file/));

test('universe 0 plays as universe 1 when asked', () => {
  expect(play(scratch('OLA Show\n0 7\n'), [0], { universe: 0 })[0].toLevels()).toEqual({ 1: 7 });
});

test('a recording cut at any byte plays up to the cut with no wrong level', () => {
  const row = fc.array(fc.nat(255), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), (rows) => {
      const text = `OLA Show\n${rows.map((levels) => `1 ${levels}\n`).join('200\n')}`;
      for (let cut = text.indexOf('\n', 9) + 1; cut <= text.length; cut++) {
        const kept = text.slice(0, cut);
        const whole = kept.match(/^1 .*\n/gm)?.length ?? 0;
        const played = levelsOf(kept).map((levels) => Object.values(levels));
        expect(played.slice(0, whole)).toEqual(rows.slice(0, whole));
        for (const levels of played.slice(whole)) expect([rows[whole - 1], rows[whole]]).toContainEqual(levels);
      }
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('seeks either way give the levels of all universes, in a file long enough to thin its checkpoints', () => {
  const lines = Array.from({ length: 5000 }, (_, i) => `${(i % 2) + 1} ${i >> 8},${i & 255}${',0'.repeat(510)}\n10\n`);
  const steps = [4990, ...fc.sample(fc.integer({ min: 1, max: 4990 }), { seed: 1, numRuns: 30 })];
  const frames = play(
    scratch(`OLA Show\n${lines.join('')}`),
    steps.map((step) => step * 10),
    { start: 0 },
  );
  expect(frames.filter((frame) => !frame.isEndState).map((frame) => [frame.get('1+2'), frame.get('2/1+2')])).toEqual(
    steps.map((step) => (step % 2 ? [step - 1, step] : [step, step - 1])),
  );
});

test('a flash between two ticks reaches the wire', () => {
  const driver = recordingDriver();
  const path = scratch('OLA Show\n1 0\n130\n1 255\n2\n1 0\n200\n');
  const sent: number[] = [];
  const write: typeof driver.write = (universes) => void sent.push(universes.get(1)![0]);
  new TestScheduler(() => {}).run(() => {
    interval(25)
      .pipe(
        map((i) => i * 25),
        playRecording(path),
        writeTo({ ...driver, write }),
      )
      .subscribe();
  });
  expect(sent.filter((level, i) => level !== sent[i - 1])).toEqual([0, 255, 0]);
});

test.each([0, 1])('flashes in many universes, %i ms apart, share an end state, and all reach the wire', (wait) => {
  const universes = Array.from({ length: 20 }, (_, i) => 20 - i);
  const row = (level: number) => universes.map((universe) => `${universe} ${level}\n${wait}\n`).join('');
  const path = scratch(`OLA Show\n${row(255)}${row(0)}1 0\n200\n`);
  expect(play(path, [100], { start: 0 }).map((frame) => frame.isEndState)).toEqual([true, false]);

  const sent: number[][] = [];
  const write = (all: ReadonlyMap<number, Uint8Array>) => void sent.push([...all.values()].map(([level]) => level));
  new TestScheduler(() => {}).run(() => {
    of(100)
      .pipe(playRecording(path, { start: 0 }), writeTo({ ...recordingDriver(), write }))
      .subscribe();
  });
  expect(sent).toEqual([255, 0].map((level) => universes.map(() => level)));
});

test('a dense recording has few end states, and a forward jump has none', () => {
  const path = scratch(`OLA Show\n${'1 0\n1\n1 255\n1\n'.repeat(2000)}`);
  expect(play(path, [0, 500, 1000]).filter((frame) => frame.isEndState)).toHaveLength(20);
  expect(play(path, [0, 3001]).map((frame) => frame.get(1))).toEqual([0, 255]);
});

test('a repeated recording does not drift', () => {
  const frames = playOn(ticksUpTo(2000, 30), (clock$) => clock$.pipe(playRecording(scratch(SHOW)), repeat(3)));
  expect(endTimes(frames)).toEqual([500, 1000, 1500]);
});
