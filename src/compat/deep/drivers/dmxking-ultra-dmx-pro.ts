// Stands in for `dmx/drivers/dmxking-ultra-dmx-pro`. The last name is what `require` returns.
import { builtInDrivers } from '../../built-in-drivers.js';

const Driver = builtInDrivers['dmxking-ultra-dmx-pro'];
export { Driver as default, Driver as 'module.exports' };
