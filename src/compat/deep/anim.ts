// Stands in for `dmx/anim`. The last name is what `require` returns.
export { Animation as default, Animation as 'module.exports' } from '../animation.js';
