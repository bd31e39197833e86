import { registerOutput, type OwnOutput, type Registration } from '../io/own-outputs.js';
import { suitsAnyCard } from '../io/udp-host.js';
import { udpSender, type UdpSender, type UdpSending } from '../io/udp-sender.js';

/** Who sends, to which host, and how. */
export interface OutputSettings extends OwnOutput, UdpSending {
  readonly host: string;
  readonly port: number;
  /** What a universe on the wire is called in a warning. Outputs to one host that call it the same are rivals. */
  readonly describe?: (universe: number) => string;
}

/** A sender that is in the register of this process's outputs while it is open. */
export interface NetworkOutput extends UdpSender {
  /** Call this for each universe that is sent, with its number on the wire. */
  readonly claim: (universe: number) => void;
}

export function networkOutput(settings: OutputSettings): NetworkOutput {
  const { host, port, describe } = settings;
  const sender = udpSender(host, port, settings);
  /** By number on the wire. It is asked for every packet, and an array answers faster than a set. */
  let claimed: boolean[] = [];
  let registration: Registration | undefined;
  let registeredAt: string | undefined;

  function claim(universe: number): void {
    if (!sender.isOpen()) return;
    const { address } = sender.target;
    if (address !== registeredAt) {
      leave();
      registration = registerOutput(settings);
      registeredAt = address;
    }
    if (!describe || claimed[universe]) return;
    claimed[universe] = true;
    // The same group on two cards is two networks, as in a rig with a spare one.
    const place = suitsAnyCard(address)
      ? `every receiver on ${settings.interface ?? 'the network'} at port `
      : `${address}:`;
    registration?.claim(`${describe(universe)} to ${place}${port}`);
  }

  function leave(): void {
    registration?.leave();
    registration = registeredAt = undefined;
    claimed = [];
  }

  const closeAfter: UdpSender['closeAfter'] = (farewell) => {
    leave();
    return sender.closeAfter(farewell);
  };
  return { ...sender, claim, closeAfter, close: () => closeAfter() };
}
