import { Mpv, NO_ANSWER } from './mpv.js';

/** How many milliseconds mpv gets to list them. */
const PATIENCE = 10_000;

export interface Speaker {
  /** As mpv takes it, such as `pulse/card`. */
  readonly name: string;
  readonly description: string;
}

/** The sound devices of this machine. Rejects if there is no player. */
export async function listSpeakers(): Promise<Speaker[]> {
  const mpv = new Mpv();
  const timer = setTimeout(() => mpv.close(new Error(NO_ANSWER)), PATIENCE);
  try {
    return await speakersOf(mpv);
  } finally {
    clearTimeout(timer);
    mpv.close();
  }
}

export async function speakersOf(mpv: Mpv): Promise<Speaker[]> {
  return ((await mpv.ask('get_property', 'audio-device-list')) as Speaker[] | undefined) ?? [];
}

/** By its whole name, with or without the sound system before it; else by a part of its name or its description. */
export function findSpeaker(speakers: readonly Speaker[], wanted: string): Speaker | undefined {
  const has = (text: string): boolean => text.toLowerCase().includes(wanted.toLowerCase());
  return (
    speakers.find(({ name }) => name === wanted) ??
    speakers.find(({ name }) => name.replace(/^[^/]*\//, '') === wanted) ??
    speakers.find(({ name, description }) => has(name) || has(description))
  );
}
