import { expect, test } from '@jest/globals';
import { marbles } from 'rx-dmx/testing';
import { Deck } from '../../src/studio/deck.js';

/** Runs commands on virtual time, and gives the moves after each: a jump as text, and any other as a number. */
function movesOf(script: Record<number, (deck: Deck) => unknown>, isLooping = false) {
  const moves: (number | string)[][] = [];
  marbles(({ scheduler }) => {
    const deck = new Deck(0, isLooping);
    deck.setEnd(1000);
    deck.play();
    for (const [time, command] of Object.entries(script)) {
      scheduler.schedule(() => {
        command(deck);
        moves.push(deck.takeMoves().map(({ position, isJump }) => (isJump ? `jump ${position}` : position)));
      }, Number(time));
    }
  });
  return moves;
}
const tick = () => {};

test('it pauses, seeks within the show, and stops at the end', () => {
  expect(
    movesOf({
      100: (deck) => deck.pause(),
      200: (deck) => deck.seek(5000),
      300: (deck) => (deck.seek(900), deck.play()),
      350: tick,
      500: tick,
    }),
  ).toEqual([[100], ['jump 1000'], ['jump 900'], [950], [1000]]);
});

test('a lap plays to the very end, and the next starts on time', () => {
  expect(movesOf({ 990: tick, 1015: tick, 5020: tick }, true)).toEqual([
    [990],
    [1000, 'jump 0', 15],
    [1000, 'jump 0', 20],
  ]);
});

test('a looped section stops short of what follows it, and is left by a seek beyond it', () => {
  expect(
    movesOf({
      0: (deck) => deck.loop(true, { start: 200, end: 400 }),
      410: tick,
      420: (deck) => deck.seek(600),
      900: tick,
    }),
  ).toEqual([[0], [399.99, 'jump 200', 210], ['jump 600'], [1000]]);
});

test('a command just after the end of a lap does not lose the jump', () => {
  expect(movesOf({ 990: tick, 1010: (deck) => deck.pause() }, true)).toEqual([[990], ['jump 10']]);
});

test('it waits for a song that has fallen behind, and never goes back', () => {
  const follow = (at: number) => (deck: Deck) => deck.follow(deck.state.motion.take, at);
  expect(
    movesOf({ 100: tick, 110: follow(50), 200: tick, 300: follow(-20), 400: (deck) => deck.follow(0, 300) }),
  ).toEqual([[100], [100], [150], [320], [420]]);
});

test('with sound, a start waits for the page', () => {
  expect(movesOf({ 100: (deck) => ((deck.hasSound = true), deck.seek(500)), 200: tick, 300: tick })).toEqual([
    ['jump 500'],
    [500],
    [550],
  ]);
});
