// 'rx-dmx/node-dmx/devices' as released in c27d58f. Never edit this to make a check pass.

export default devices;
export { devices as 'module.exports' };
interface Device {
  readonly channels: readonly (string | number)[];
  readonly ranges?: Readonly<Record<string, unknown>>;
  readonly channelgroups?: readonly string[];
}
declare const devices: Record<string, Device>;
export {};
