// The fade that every sender plays: each channel goes to its own value and back, quickly enough to change every frame.
export const FADE = 2000;

export function targetsOf(universe: number): Uint8Array {
  return Uint8Array.from({ length: 512 }, (_, channel) => 128 + ((universe * 7 + channel * 13) % 128));
}
