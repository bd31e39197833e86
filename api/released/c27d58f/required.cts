// In a CommonJS file each import is a `require`. This must compile; it is never run.
import { timeline } from 'rx-dmx';
import { switchScene } from 'rx-dmx/browser';
import DMX from 'rx-dmx/node-dmx';
import Animation from 'rx-dmx/node-dmx/anim';
import devices from 'rx-dmx/node-dmx/devices';
import Null from 'rx-dmx/node-dmx/drivers/null';
import easing from 'rx-dmx/node-dmx/easing';
import { marbles } from 'rx-dmx/testing';

export const library = [timeline, switchScene, marbles];
export const nodeDmx = [new DMX(), new Animation(), devices.generic, new Null(), easing.ease.linear];
