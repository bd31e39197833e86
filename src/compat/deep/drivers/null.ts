// Stands in for `dmx/drivers/null`. The last name is what `require` returns.
import { builtInDrivers } from '../../built-in-drivers.js';

const Driver = builtInDrivers.null;
export { Driver as default, Driver as 'module.exports' };
