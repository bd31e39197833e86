// Stands in for `dmx/drivers/bbdmx`. The last name is what `require` returns.
import { builtInDrivers } from '../../built-in-drivers.js';

const Driver = builtInDrivers.bbdmx;
export { Driver as default, Driver as 'module.exports' };
