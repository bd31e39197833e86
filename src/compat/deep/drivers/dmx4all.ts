// Stands in for `dmx/drivers/dmx4all`. The last name is what `require` returns.
import { builtInDrivers } from '../../built-in-drivers.js';

const Driver = builtInDrivers.dmx4all;
export { Driver as default, Driver as 'module.exports' };
