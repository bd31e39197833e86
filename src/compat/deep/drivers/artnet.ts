// Stands in for `dmx/drivers/artnet`. The last name is what `require` returns.
import { builtInDrivers } from '../../built-in-drivers.js';

const Driver = builtInDrivers.artnet;
export { Driver as default, Driver as 'module.exports' };
