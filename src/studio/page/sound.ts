import { progressAt, type Motion } from '../motion.js';
import { link, send } from './link.js';
import { song } from './song.js';

/** In milliseconds: the least notice that a start is given, and how far ahead the laps of a loop are set up. */
const [NOTICE, HORIZON] = [20, 2000];
/** The server is told when its position is further than this many milliseconds from what is heard. */
const TOLERANCE = 2;

/** The playing of one motion. Its times are milliseconds on the sound card's clock. */
interface Playing {
  readonly motion: Motion;
  readonly buffer: AudioBuffer;
  readonly nodes: Set<AudioBufferSourceNode>;
  /** Up to when it has been set up. */
  until: number;
}

let context: AudioContext | undefined;
let playing: Playing | undefined;
let isMuted = false;

/** A browser plays nothing before a click or a key, so each of those calls this. */
export function wakeSound(): void {
  if (song.buffer) void (context ??= new AudioContext()).resume();
}

export function toggleSound(): void {
  isMuted = link.state?.sound === 'here';
  wakeSound();
  send({ type: 'sound', isOn: !isMuted });
}

/** Plays what the server's motion calls for, and tells it when that is really heard. Call it often. */
export function keepSound(): void {
  const { state } = link;
  const { buffer } = song;
  const { contextTime = 0, performanceTime = 0 } = context?.state === 'running' ? context.getOutputTimestamp() : {};
  const canPlay = buffer !== undefined && contextTime > 0 && !isMuted;
  if (state && canPlay && !state.sound) send({ type: 'sound', isOn: true });
  if (!state || !canPlay || state.sound !== 'here' || !state.motion.isPlaying) return stop(0);

  // The timestamp is of the sound that is leaving the speaker, so the delay of the output is in it.
  const serverAhead = performanceTime + link.ahead - contextTime * 1000;
  const { motion } = state;
  const soonest = context!.currentTime * 1000 + NOTICE;
  if (playing?.motion.take !== motion.take || playing.buffer !== buffer) {
    const at = motion.at - serverAhead;
    stop(at > soonest ? 0 : soonest);
    playing = { motion: { ...motion, at }, buffer, nodes: new Set(), until: at };
  }
  playing.until = Math.max(playing.until, soonest);
  while (playing.until < soonest + HORIZON) addLap(playing);
  const at = playing.motion.at + serverAhead;
  if (Math.abs(at - motion.at) > TOLERANCE) send({ type: 'heard', take: motion.take, at });
}

/** Each lap is a node of its own: a node's own loop could not reach past the end of the song. */
function addLap(current: Playing): void {
  const { motion, buffer, nodes, until } = current;
  // A microsecond on, so that rounding cannot find the end of the last lap.
  const from = progressAt(motion, until + 0.001).position - 0.001;
  current.until = motion.loop ? until + motion.loop.end - from : Infinity;
  const node = new AudioBufferSourceNode(context!, { buffer });
  node.connect(context!.destination);
  node.onended = () => nodes.delete(node);
  node.start(until / 1000, Math.max(0, from) / 1000, motion.loop && (motion.loop.end - from) / 1000);
  nodes.add(node);
}

function stop(when: number): void {
  for (const node of playing?.nodes ?? []) node.stop(when / 1000);
  playing = undefined;
}
