export { listSerialPorts, type SerialPortInfo } from '../io/serial-list.js';
export { dmxKing, type DmxKingOptions } from './dmx-king.js';
export { dmx4all } from './dmx4all.js';
export { enttecOpen, type EnttecOpenOptions } from './enttec-open.js';
export { enttecPro } from './enttec-pro.js';
export type { SerialOptions } from './serial-options.js';
