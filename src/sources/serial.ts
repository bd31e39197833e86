export { enttecProInput, type EnttecProInputOptions } from './enttec-pro-input.js';
