import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { CHECKOUT } from './packed-project.js';

const MIDI = 'node_modules/@julusian/midi';

/**
 * Copies the built checkout into a folder, with `@julusian/midi` compiled for JACK. Its own binary for Linux speaks
 * only ALSA, whose sequencer a container's kernel often lacks.
 */
export async function copyWithJack(folder: string): Promise<void> {
  for (const path of ['dist', 'package.json', MIDI]) {
    cpSync(join(CHECKOUT, path), join(folder, path), { recursive: true, dereference: true });
  }
  for (const name of readdirSync(join(CHECKOUT, 'node_modules'))) {
    if (name !== '@julusian') symlinkSync(join(CHECKOUT, 'node_modules', name), join(folder, 'node_modules', name));
  }
  const cwd = join(folder, MIDI);
  const addonApi = dirname(createRequire(join(cwd, 'package.json')).resolve('node-addon-api'));
  const includes = [join(realpathSync(process.execPath), '../../include/node'), addonApi, 'src-cpp', 'vendor/rtmidi'];
  const defines = ['__UNIX_JACK__', 'JACK_HAS_PORT_RENAME', 'HAVE_SEMAPHORE', 'NAPI_CPP_EXCEPTIONS', 'NAPI_VERSION=7'];
  const sources = readdirSync(join(cwd, 'src-cpp')).filter((name) => name.endsWith('.cpp'));
  // The package prefers a binary in this folder to those that it came with.
  mkdirSync(join(cwd, 'build/Release'), { recursive: true });
  const args = [
    ...['-std=c++17', '-fPIC', '-shared', '-w', '-DNODE_GYP_MODULE_NAME=midi', '-o', 'build/Release/midi.node'],
    ...includes.map((path) => `-I${path}`),
    ...defines.map((name) => `-D${name}`),
    ...sources.map((name) => `src-cpp/${name}`),
    ...['vendor/rtmidi/RtMidi.cpp', '-ljack', '-lpthread'],
  ];
  await promisify(execFile)('g++', args, { cwd });
}
