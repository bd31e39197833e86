import type { Command } from 'commander';
import { toError } from '../core/check.js';
import { isFseq } from '../formats/fseq/header.js';
import { writeTo, type PlayRecordingOptions } from '../index.js';
import { recordingFileOf } from '../sources/recordings/play-recording.js';
import type { RecordingFile } from '../sources/recordings/recording-file.js';
import { findSong, headerOf, songNamedBy } from '../sources/song/find-song.js';
import type { Songs } from '../studio/sound/songs.js';
import { channelsOption, sizesDiffer } from './fseq-options.js';
import {
  blackoutOption,
  hasLooseDdp,
  keepTryingOption,
  OUTPUT_HELP,
  outputOption,
  outputs,
  type OutputFlags,
} from './outputs.js';
import { playlist } from './playlist.js';
import { run } from './run.js';
import { say, showStatus } from './screen.js';
import { minutesAndSeconds } from './seconds.js';
import { songsOf, withSound, type SoundFlags } from './sound.js';

interface PlayFlags extends OutputFlags, SoundFlags {
  readonly universe?: string;
  readonly channelsPerUniverse?: readonly number[];
  readonly loop?: boolean;
}

const EXAMPLES = `
Examples:
  rx-dmx play opening.show -o preview
  rx-dmx play opening.show -o sacn:// -o enttec-pro:COM3
  rx-dmx play tree.fseq --channels-per-universe 510 --loop -o sacn://
  rx-dmx play carol.fseq bells.fseq --sound --loop -o sacn://`;

export function playCommand(program: Command): void {
  const command = program
    .command('play')
    .description("play recordings in OLA's show format or FSEQ, one after another")
    .argument('<files...>', 'the recordings')
    .option('--universe <number>', "the files' first universe, such as 0 (default: 1)")
    .addOption(channelsOption())
    .option('--loop', 'play them again and again, until Ctrl-C')
    .addOption(keepTryingOption());
  withSound(command)
    .addOption(blackoutOption())
    .addOption(outputOption())
    .addHelpText('after', `${OUTPUT_HELP}\n${EXAMPLES}`)
    .action(play);
}

async function play(paths: readonly string[], flags: PlayFlags): Promise<void> {
  const { channelsPerUniverse, loop = false, keepTrying, blackoutOnExit } = flags;
  const files = paths.map((path) =>
    recordingFileOf(path, { channelsPerUniverse, universe: Number(flags.universe ?? 1) }),
  );
  const sink = writeTo(outputs(flags, { title: paths.join(', ') }), { keepTrying, blackoutOnClose: blackoutOnExit });
  const songs = songsOf(flags);
  const good = playable(files);
  if (!channelsPerUniverse && hasLooseDdp(flags) && good.some(({ path }) => isFseq(headerOf(path))))
    say(sizesDiffer('add --channels-per-universe'));
  await checkSongs(good, songs);
  const onProgress = (path: string): PlayRecordingOptions['onProgress'] => progress(paths.length > 1 ? `${path} ` : '');
  await run(playlist(files, { loop, songs, onProgress }), sink, flags);
}

/** Names those that cannot be played. Throws if that is all of them. */
function playable(files: readonly RecordingFile[]): RecordingFile[] {
  const problems = files.map((file) => file.problem());
  if (problems.every(Boolean)) throw new Error([...new Set(problems)].join(' '));
  for (const problem of new Set(problems)) if (problem) say(`rx-dmx: ${problem} It will be skipped.`);
  return files.filter((_, i) => !problems[i]);
}

async function checkSongs(files: readonly RecordingFile[], songs?: Songs): Promise<void> {
  if (!songs) return;
  for (const path of new Set(files.map((file) => file.path))) {
    const song = findSong(path);
    const named = songNamedBy(path);
    const silent = `rx-dmx: ${path} will be silent`;
    if (!song) say(`${silent}: put ${named ?? 'a sound file of the same name'} in its folder.`);
    else await songs.check(song).catch((error) => say(`${silent}. ${toError(error).message}`));
  }
}

/** A log gets only the start and the end of each recording: a line a second, night after night, would fill it. */
function progress(name: string): PlayRecordingOptions['onProgress'] {
  let shownTime = '';
  return ({ position, share }) => {
    const time = minutesAndSeconds(position);
    const isNews = process.stderr.isTTY ? time !== shownTime : shownTime === '';
    if (isNews || share === 1) showStatus([`Playing ${name}${time}, ${Math.floor(share * 100)}%`]);
    shownTime = time;
  };
}
