import type { Light, Scene } from '../messages.js';

type Shown = Scene['fixtures'][number] & Light;

/** A fixture on the canvas. Its beam turns by `angle` radians from straight down, and `room` is the width it has. */
export type Lamp = Shown & Record<'x' | 'y' | 'radius' | 'room' | 'labelY' | 'angle' | 'length' | 'spread', number>;

export const TRUSS = 52;
/** The stage is seen from a little above, so a metre further back is this much higher. */
const DEPTH = 0.25;

const moves = ({ pan, tilt }: Light): boolean => pan !== undefined || tilt !== undefined;

/**
 * Fixtures with a position are where the audience would see them. Of the rest, moving heads hang from a truss and the
 * others stand on the floor, both in the order patched.
 */
export function arrange(
  all: readonly Shown[],
  width: number,
  height: number,
): { lamps: Lamp[]; hasTruss: boolean; floor?: number } {
  const loose = all.filter(({ position }) => !position);
  const hung = inRows(loose.filter(moves), width, TRUSS + 26, 1).map((lamp) => ({
    ...lamp,
    labelY: TRUSS - 22,
    angle: Math.atan2(-lamp.beam[0], -lamp.beam[2]),
    length: height - TRUSS - 20,
  }));
  const standing = inRows(
    loose.filter((lamp) => !moves(lamp)),
    width,
    height - 62,
    -1,
  ).map((lamp) => ({
    ...lamp,
    labelY: height - 22,
    angle: Math.PI,
    length: Math.min(height * 0.7, lamp.room * 3),
  }));
  const placed = all.filter(({ position }) => position);
  const top = hung.length > 0 ? TRUSS + 90 : 48;
  const bottom = height - (standing.length > 0 ? 110 : 44);
  const { lamps = [], floor } = placed.length > 0 ? inPlaces(placed, width, top, bottom) : {};
  return { lamps: [...hung, ...lamps, ...standing], hasTruss: hung.length > 0, floor };
}

function inRows(
  row: readonly Shown[],
  width: number,
  y: number,
  rows: 1 | -1,
): Omit<Lamp, 'labelY' | 'angle' | 'length'>[] {
  const columns = Math.min(row.length, Math.max(Math.floor(width / 40), Math.ceil(Math.sqrt(row.length * 6))));
  const room = width / columns;
  return row.map((lamp, i) => ({
    ...lamp,
    room,
    x: ((i % columns) + 0.5) * room,
    y: y + rows * Math.floor(i / columns) * room,
    radius: Math.min(13, room / 4),
    spread: spreadOf(lamp),
  }));
}

/** One scale serves both ways, so that beams which are aimed at one point meet on the page. */
function inPlaces(
  placed: readonly Shown[],
  width: number,
  top: number,
  bottom: number,
): { lamps: Lamp[]; floor: number } {
  const points = placed.map(({ position }) => ({ across: position![0], up: position![2] + DEPTH * position![1] }));
  const [left, right] = extent(points.map(({ across }) => across));
  const [low, high] = extent([0, ...points.map(({ up }) => up)]);
  const scale = Math.min((width - 100) / Math.max(right - left, 1), (bottom - top) / Math.max(high - low, 2));
  const most = Math.max(width / Math.sqrt(placed.length * 6), 8);
  const lamps = placed.map((lamp, i): Lamp => {
    const { across, up } = points[i];
    const [x, y] = [width / 2 + (across - (left + right) / 2) * scale, bottom - (up - low) * scale];
    // Labels are left out where they would run into a neighbour's.
    const gaps =
      placed.length > 64
        ? [0]
        : points
            .filter((other, n) => n !== i && Math.abs(other.up - up) * scale < 20)
            .map((other) => Math.abs(other.across - across) * scale);
    const [sideways, away, rise] = lamp.beam;
    const upwards = rise + DEPTH * away;
    // A beam that goes down ends a little past the floor.
    const metres = Math.min(
      rise < 0 ? (1.25 * Math.max(lamp.position![2], 1)) / -rise : Infinity,
      (1.5 * (bottom - top)) / scale,
    );
    const length = Math.max(metres * scale * Math.hypot(sideways, upwards), 20);
    const [room, radius] = [Math.min(160, ...gaps), Math.min(11, most / 4)];
    return {
      ...lamp,
      x,
      y,
      radius,
      room,
      labelY: upwards > 0 ? y + 32 : y - 24,
      angle: Math.atan2(-sideways, -upwards),
      length,
      spread: spreadOf(lamp),
    };
  });
  return { lamps, floor: bottom + low * scale };
}

function extent(numbers: readonly number[]): [least: number, most: number] {
  return [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
}

function spreadOf(light: Light): number {
  return light.zoom === undefined ? (moves(light) ? 0.17 : 0.42) : 0.04 + 0.46 * light.zoom;
}
