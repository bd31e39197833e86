import { findProgram } from './find-program.js';

/** What every recorder is asked for. */
export const RECORDED_PCM = { sampleRate: 48_000, channels: 1, format: 's16le' } as const;

/** A program that writes what a microphone hears to its standard output, in small pieces. */
export interface Recorder {
  readonly name: string;
  readonly path: string;
  readonly args: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  /** What it prints when its microphone has gone, and it carries on with another. */
  readonly movedSign?: RegExp;
}

/** How to run a recorder that may not be installed. */
type Command = Omit<Recorder, 'path'>;

const INSTALL =
  'run "sudo apt install pulseaudio-utils alsa-utils" on Linux, "brew install sox" on macOS, ' +
  'or "winget install ChrisBagwell.SoX" on Windows';

/** The installed recorders, the best first, set up for this device or else the default one. Throws if there is none. */
export function findRecorders(device: string | undefined): Recorder[] {
  const recorders = commandsOfSystem(device).flatMap((command) => {
    const path = findProgram(command.name);
    return path === undefined ? [] : [{ ...command, path }];
  });
  if (recorders.length === 0) throw new Error(`A microphone needs parec, arecord or SoX on the PATH: ${INSTALL}.`);
  return recorders;
}

function commandsOfSystem(device: string | undefined): Command[] {
  if (process.platform === 'darwin') return [sox('coreaudio', device)];
  if (process.platform === 'win32') return [sox('waveaudio', device)];
  return [parec(device), arecord(device), sox('alsa', device)];
}

/** Joined to its flag, a name that starts with a dash cannot pass for an option. */
function deviceFlag(device: string | undefined): string[] {
  return device === undefined ? [] : [`--device=${device}`];
}

/** For PulseAudio and PipeWire. When a microphone is unplugged they move its recording to another, as `--verbose` tells. */
function parec(device: string | undefined): Command {
  const format = ['--raw', '--format=s16le', `--rate=${RECORDED_PCM.sampleRate}`, '--channels=1'];
  return {
    name: 'parec',
    args: [...format, '--latency-msec=10', '--client-name=rx-dmx', '--verbose', ...deviceFlag(device)],
    env: { LC_ALL: 'C' },
    movedSign: device === undefined ? undefined : /Stream moved to device/,
  };
}

/** For ALSA with no sound server. The period sets the delay, and the long buffer only rides out a busy moment. */
function arecord(device: string | undefined): Command {
  const format = ['--file-type=raw', '--format=S16_LE', `--rate=${RECORDED_PCM.sampleRate}`, '--channels=1'];
  return {
    name: 'arecord',
    args: [...format, '--period-time=10000', '--buffer-time=200000', '--quiet', ...deviceFlag(device)],
  };
}

/** SoX takes a device where it takes a file, and would read '-n' there as an option. So the name goes in AUDIODEV. */
function sox(driver: string, device: string | undefined): Command {
  const format = ['-t', 'raw', '-e', 'signed', '-b', '16', '-L', '-r', `${RECORDED_PCM.sampleRate}`, '-c', '1'];
  return {
    name: 'sox',
    args: ['-q', '-V1', '--no-dither', '--buffer', '1024', '-t', driver, '-d', ...format, '-'],
    env: { AUDIODRIVER: driver, AUDIODEV: device ?? 'default' },
  };
}
