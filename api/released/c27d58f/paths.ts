// The second spellings of paths, and those that a pattern of `exports` offers. This must compile; it is never run.
import type { Universe } from 'rx-dmx/node-dmx';
import Animation from 'rx-dmx/node-dmx/anim.js';
import devices from 'rx-dmx/node-dmx/devices.js';
import Artnet from 'rx-dmx/node-dmx/drivers/artnet';
import Bbdmx from 'rx-dmx/node-dmx/drivers/bbdmx';
import Dmx4all from 'rx-dmx/node-dmx/drivers/dmx4all';
import DmxKing from 'rx-dmx/node-dmx/drivers/dmxking-ultra-dmx-pro';
import EnttecOpen from 'rx-dmx/node-dmx/drivers/enttec-open-usb-dmx';
import EnttecPro from 'rx-dmx/node-dmx/drivers/enttec-usb-dmx-pro';
import Null from 'rx-dmx/node-dmx/drivers/null';
import Sacn from 'rx-dmx/node-dmx/drivers/sacn';
import Socketio from 'rx-dmx/node-dmx/drivers/socketio';
import NullWithEnding from 'rx-dmx/node-dmx/drivers/null.js';
import { ease } from 'rx-dmx/node-dmx/easing.js';
import Index from 'rx-dmx/node-dmx/index';
import IndexWithEnding from 'rx-dmx/node-dmx/index.js';

const drivers = [Artnet, Bbdmx, Dmx4all, DmxKing, EnttecOpen, EnttecPro, Null, Sacn, Socketio, NullWithEnding];
export const universes: Universe[] = drivers.map((Driver) => new Driver('device', { universe: 1 }));
export const others = [new Animation(), devices.generic, ease.linear(0, 0, 1, 1), new Index(), new IndexWithEnding()];
