// RxJS as the one file that it ships, in place of its 220. Loading those takes longer than most tests do.
const whole = require('../../node_modules/rxjs/dist/bundles/rxjs.umd.js');

module.exports = { ...whole, ...whole.testing };
