import { expect, test } from '@jest/globals';
import { of } from 'rxjs';
import { button, choice, defineDesk, slider, toggle } from 'rx-dmx';

test('each control is a subject with its first value', () => {
  const controls = [button(), toggle(), toggle({ initial: true }), slider({ initial: 0.2 }), choice(['red', 'blue'])];
  expect(controls.map(({ value }) => value)).toEqual([false, false, true, 0.2, 'red']);
  const desk = defineDesk({ controls: { color: choice(['red', 'blue']) } });
  desk.controls.color.next('blue');
  expect([desk.controls.color.value, desk.cues]).toEqual(['blue', []]);
});

test.each([
  [() => slider({ initial: 50 }), /initial value of slider\(\) is 50: use a number from 0 to 1/],
  [() => slider({ note: 36 } as never), /slider has no option 'note'/],
  [() => button({ note: 128 }), /note of button\(\) is 128/],
  [() => choice([]), /first argument of choice/],
  [() => choice(['a', 'a']), /different/],
  [() => choice(['a', 'b'], { note: 127 }), /from 0 to 126/],
  [() => choice(['a'], { initial: 'b' as never }), /one of its options/],
  [() => defineDesk({ controls: { haze: of(1) } }), /control 'haze' is an object: use what button/],
  [() => defineDesk({ cues: ['a', 'a'].map((name) => ({ name, levels: {} })) }), /Cue 2 \('a'\)/],
  [() => defineDesk({ cue: [] } as never), /no option 'cue'/],
])('a mistake is refused where it is made: %#', (make, message) => expect(make).toThrow(message));
