// Stands in for `dmx/drivers/sacn`. The last name is what `require` returns.
import { builtInDrivers } from '../../built-in-drivers.js';

const Driver = builtInDrivers.sacn;
export { Driver as default, Driver as 'module.exports' };
