// A DJ's page of looks: npx rx-dmx run examples/busking.ts --page --midi Launchpad -o preview
import { map, type Observable } from 'rxjs';
import { button, chase, choice, defineDesk, defineFixture, group, mix, patch, slider, startAt, strobe } from 'rx-dmx';
import { switchScene, toggle, type Frame, type Scene } from 'rx-dmx';

const par = defineFixture({ name: 'Par', channels: ['intensity', 'red', 'green', 'blue'] });
const machine = defineFixture({ name: 'Hazer', channels: ['haze'] });

export const rig = patch({ pars: group(par.at(1), par.at(5), par.at(9), par.at(13)), hazer: machine.at(21) });
export const bpm = 124;
export const desk = defineDesk({
  controls: {
    color: choice(['deeppink', 'dodgerblue', 'gold', 'lime'], { key: 'c', note: 48 }),
    chase: toggle({ key: 'r', note: 37 }),
    strobe: button({ key: 's', note: 36 }),
    haze: slider({ initial: 0.2, cc: 7 }),
  },
});

const { pars, hazer } = rig;
const { controls } = desk;
const eachPar = pars.fixtures.map((one) => one.look({ intensity: 1 }));
const flashes = strobe(pars.look({ color: 'white', intensity: 1 }), 0.25);

// Times are in beats. `startAt(0)` ties the chase to the beats of the night, whenever it is pressed.
export default (beats: Observable<number>): Observable<Frame> => {
  const steps: Scene = beats.pipe(chase(eachPar, 1, { release: 0.5 }), startAt(0));
  return mix(
    [
      controls.color.pipe(switchScene(beats, (color) => pars.look({ color, intensity: 0.8 }), { fade: 1 })),
      controls.chase.pipe(switchScene(beats, (isOn) => (isOn ? steps : undefined))),
      controls.strobe.pipe(switchScene(beats, (isHeld) => (isHeld ? flashes : undefined))),
      controls.haze.pipe(map((haze) => hazer.look({ haze }))),
    ],
    { by: 'priority', rig },
  );
};
