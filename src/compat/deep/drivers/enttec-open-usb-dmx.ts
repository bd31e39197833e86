// Stands in for `dmx/drivers/enttec-open-usb-dmx`. The last name is what `require` returns.
import { builtInDrivers } from '../../built-in-drivers.js';

const Driver = builtInDrivers['enttec-open-usb-dmx'];
export { Driver as default, Driver as 'module.exports' };
