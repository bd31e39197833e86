// Stands in for `dmx/devices`. The last name is what `require` returns.
export { devices as default, devices as 'module.exports' } from '../devices.js';
