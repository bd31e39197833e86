// The flags by which an operator works a show, which `run` and `studio` both take.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { EMPTY, merge, type Observable } from 'rxjs';
import { check, printable } from '../core/check.js';
import { checkListeningCard } from '../io/network-cards.js';
import type { LiveDesk, Settings } from '../studio/desk/live-desk.js';
import { midiDesk } from '../studio/desk/midi.js';
import { oscDesk } from '../studio/desk/osc.js';
import { StateFile } from '../studio/desk/state-file.js';
import { say } from './screen.js';

export interface DeskFlags {
  readonly osc?: { readonly port: number; readonly interface?: string };
  readonly midi?: string;
  readonly state?: string;
}

export function withDesk(command: Command): Command {
  return command
    .option(
      '--osc <[address:]port>',
      'take /go, /master, /control/NAME and more by OSC, on loopback by default',
      readOsc,
    )
    .option('--midi <port>', "take the controls' notes and controllers, and MIDI Show Control")
    .option('--state <file>', 'keep the live cue, the controls, master and blackout in a file, and start from it');
}

function readOsc(text: string): DeskFlags['osc'] {
  const [, card, port] = /^(?:(.+):)?(\d+)$/.exec(text) ?? [];
  check(Number(port) >= 1 && Number(port) <= 65_535, 'value of --osc', text, 'a port such as 7700, or 0.0.0.0:7700');
  checkListeningCard(card);
  return { port: Number(port), interface: card };
}

/** Lets OSC and MIDI work the desk, for as long as it is subscribed to. */
export function inputsOf(desk: LiveDesk, { osc, midi }: DeskFlags): Observable<unknown> {
  return merge(osc ? oscDesk(osc, desk) : EMPTY, midi === undefined ? EMPTY : midiDesk(midi, desk));
}

/** What the terminal's status line says of the desk. */
export function describeDesk({ log, master, isBlackout }: LiveDesk): string[] {
  const index = log.live?.index;
  const { number = index! + 1, name = '' } = log.cues[index ?? -1] ?? {};
  const cue = index === undefined ? 'No cue is live' : printable(`Cue ${number} ${name}`).trim();
  return [
    ...(log.cues.length > 0 ? [cue] : []),
    ...(master < 1 ? [`master at ${Math.round(master * 100)}%`] : []),
    ...(isBlackout ? ['BLACKOUT'] : []),
  ];
}

export function openState(show: string, { state }: DeskFlags): StateFile | undefined {
  if (state === undefined) return undefined;
  const isOwnFile = state !== '' && resolve(state) !== resolve(show) && !/\.[cm]?[tj]s$/.test(state);
  check(isOwnFile, 'value of --state', state, 'a file of its own, such as state.json');
  const file = new StateFile(state);
  if (file.settings) say(`Starting from ${state}${whyDark(file.settings)}.`);
  return file;
}

function whyDark({ values }: Settings): string {
  const set = new Map(values);
  if (set.get('blackout') === true) return ', with the blackout on';
  return set.get('master') === 0 ? ', with the master at 0' : '';
}
