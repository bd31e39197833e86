// Stands in for `dmx/drivers/socketio`. The last name is what `require` returns.
import { builtInDrivers } from '../../built-in-drivers.js';

const Driver = builtInDrivers.socketio;
export { Driver as default, Driver as 'module.exports' };
