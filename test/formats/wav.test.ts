import { expect, test } from '@jest/globals';
import { readWavFile } from '../../src/formats/wav.js';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
function chunk(name, body, size = body.length) {
  const head = Buffer.from(`${name}size`);
  head.writeUInt32LE(size, 4);
  return Buffer.concat([head, body, Buffer.alloc(body.length % 2)]);
}
const wav = (...chunks) => Buffer.concat([Buffer.from('RIFF\0\0\0\0WAVE'), ...chunks]);
const fmt = (tag, bits, channels = '01', extra = '') =>
  chunk('fmt ', hex(`${tag} ${channels}00 401f0000 00000000 0000 ${bits}00 ${extra}`));
const data = chunk('data', hex('0080 0040'));

test.each([
  ['8-bit', fmt('0100', '08'), '00 c0'],
  ['16-bit', fmt('0100', '10'), '0080 0040'],
  ['24-bit', fmt('0100', '18'), '000080 000040'],
  ['32-bit', fmt('0100', '20'), '00000080 00000040'],
  ['float', fmt('0300', '20'), '000080bf 0000003f'],
  ['double', fmt('0300', '40'), '000000000000f0bf 000000000000e03f'],
  ['stereo', fmt('0100', '08', '02'), '0000 a0e0'],
  ['extensible', fmt('feff', '18', '01', '1600 1800 04000000 0100000000001000800000aa00389b71'), '000080 000040'],
])('%s files are read', (_, format, body) => {
  const file = wav(chunk('LIST', hex('010203')), format, chunk('data', hex(body)), chunk('id3 ', hex('01')));
  expect(readWavFile(file)).toEqual({ sampleRate: 8000, duration: 0.25, samples: Float32Array.of(-1, 0.5) });
});

test.each([0, 0xffffffff, 0x7ffff000])('a piped file that claims %i bytes is read to its end', (size) => {
  expect([...readWavFile(wav(fmt('0100', '10'), chunk('data', hex('0080 0040'), size))).samples]).toEqual([-1, 0.5]);
});

test('a file cut anywhere is called truncated', () => {
  const file = wav(fmt('0100', '10'), data);
  for (let end = 12; end < file.length; end++) expect(() => readWavFile(file.subarray(0, end))).toThrow('truncated');
});

test('other bad files are told apart', () => {
  expect(() => readWavFile(Buffer.from('ID3 and so on'))).toThrow('not a WAV file');
  expect(() => readWavFile(wav(fmt('1100', '04'), data))).toThrow('compressed');
  expect(() => readWavFile(wav(fmt('0100', '10', '00'), data))).toThrow('channel count');
  expect(() => readWavFile(wav(Buffer.alloc(100_000)))).toThrow('over 10000 chunks');
  expect(() => readWavFile(new ArrayBuffer(2 ** 30 + 1))).toThrow('1 GiB');
  expect(() => readWavFile('song.wav' as never)).toThrow('readFileSync');
});

test('a file with no sound does not take the chunks after it for sound', () => {
  const file = wav(fmt('0100', '10'), chunk('data', hex('')), chunk('LIST', hex('01020304')));
  file.writeUInt32LE(file.length - 8, 4);
  expect(readWavFile(file).duration).toBe(0);
});

test.each([
  ['the low bytes', '00000080 00000040'],
  ['the high bytes, as arecord does', '000080ff 01004000'],
])('24 bits in 4 bytes are read with the padding in %s', (_, body) => {
  const format = chunk('fmt ', hex('0100 0100 401f0000 007d0000 0400 1800'));
  expect([...readWavFile(wav(format, chunk('data', hex(body)))).samples]).toEqual([-1, expect.closeTo(0.5, 6)]);
});

test.each([
  ['given', '04', ['LIST']],
  ['left at 0 by a pipe', '00', []],
])('RF64 is read with its size %s', (_, size, after) => {
  const sizes = chunk('ds64', hex(`${'00'.repeat(8)} ${size}${'00'.repeat(19)}`));
  const rest = after.map((name) => chunk(name, hex('0102')));
  const file = wav(sizes, fmt('0100', '10'), chunk('data', hex('0080 0040'), 0xffffffff), ...rest);
  file.write('RF64');
  expect([...readWavFile(file).samples]).toEqual([-1, 0.5]);
});
