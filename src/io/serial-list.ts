import { takesNoOptions } from '../core/unread-options.js';
import { advise, optionalPackage } from './optional-package.js';

/** A serial port of this computer. All but the path is known only for USB devices. */
export interface SerialPortInfo {
  /** The `path` option of the serial drivers. */
  readonly path: string;
  readonly manufacturer?: string;
  readonly serialNumber?: string;
  /** In hexadecimal. An Enttec Pro and an Open DMX are both '0403', FTDI. */
  readonly vendorId?: string;
  /** In hexadecimal. */
  readonly productId?: string;
}

/** Lists the serial ports, USB devices first, without opening any. Needs the package `serialport`. */
export async function listSerialPorts(): Promise<SerialPortInfo[]> {
  takesNoOptions('listSerialPorts', arguments, 0);
  const { SerialPort } = await optionalPackage('serialport', import('serialport'));
  const ports = await SerialPort.list().catch((cause: unknown) => {
    throw advise('Cannot list the serial ports. On Linux, install udev, or look in /dev/serial/by-id.', cause);
  });
  return ports
    .map(({ path, manufacturer, serialNumber, vendorId, productId }) => {
      return { path, manufacturer, serialNumber, vendorId, productId };
    })
    .sort((a, b) => Number(!a.vendorId) - Number(!b.vendorId));
}
