import { parseMidi, writeMidi, type MidiEvent } from 'midi-file';

/** The tempo wanders by up to this share, in two slow waves. */
const DRIFT = 0.05;
/** The standard deviation of a player's timing, in milliseconds. */
const LOOSENESS = 12;
/** Ticks in a beat of the new file: enough for shifts of a millisecond. */
const FINE_TICKS = 960;

/** A MIDI file as a band might play it: at a tempo that drifts, with each player a little early or late. */
export function loosen(midi: Uint8Array, seed: number): Uint8Array {
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const { header, tracks } = parseMidi(midi);
  const ticksPerBeat = header.ticksPerBeat ?? 480;
  const placed = tracks.map((track) => {
    let tick = 0;
    return track.map((event) => ({ event, beat: (tick += event.deltaTime) / ticksPerBeat }));
  });
  const tempos = placed
    .flat()
    .flatMap(({ event, beat }) => (event.type === 'setTempo' ? [{ beat, micros: event.microsecondsPerBeat }] : []))
    .sort((a, b) => a.beat - b.beat);
  const microsAt = (beat: number): number => tempos.findLast((tempo) => tempo.beat <= beat)?.micros ?? 500_000;

  const played = placed.flatMap((track) => {
    let [lastBeat, shift, playedAt] = [-1, 0, 0];
    return track
      .filter(({ event }) => 'channel' in event && !('meta' in event))
      .map(({ event, beat }) => {
        // Three even random numbers add up to a bell curve, with a deviation of a half.
        if (beat !== lastBeat) shift = ((random() + random() + random() - 1.5) * 2000 * LOOSENESS) / microsAt(beat);
        [lastBeat, playedAt] = [beat, Math.max(playedAt, beat + shift)];
        return { event, beat: playedAt };
      });
  });
  const [slow, fast] = [7 * random(), 7 * random()];
  const length = played.reduce((most, { beat }) => Math.max(most, beat), 0);
  for (let beat = 0; beat < length; beat++) {
    const drift = 1 + DRIFT * (0.7 * Math.sin(slow + beat / 14) + 0.3 * Math.sin(fast + beat / 4));
    const microsecondsPerBeat = Math.round(microsAt(beat) * drift);
    played.push({ event: { type: 'setTempo', deltaTime: 0, microsecondsPerBeat }, beat });
  }

  let tick = 0;
  const track = played
    .sort((a, b) => a.beat - b.beat)
    .map(({ event, beat }): MidiEvent => {
      const deltaTime = Math.round(beat * FINE_TICKS) - tick;
      tick += deltaTime;
      return { ...event, deltaTime };
    });
  track.push({ type: 'endOfTrack', deltaTime: 0 });
  return Uint8Array.from(writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: FINE_TICKS }, tracks: [track] }));
}
