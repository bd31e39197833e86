// Stands in for `dmx/drivers/enttec-usb-dmx-pro`. The last name is what `require` returns.
import { builtInDrivers } from '../../built-in-drivers.js';

const Driver = builtInDrivers['enttec-usb-dmx-pro'];
export { Driver as default, Driver as 'module.exports' };
