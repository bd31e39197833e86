// culori's one-file build loads several times faster than its hundred modules. It is CommonJS, so Node puts its
// exports under `default`, while some bundlers do not.
import * as bundle from 'culori/require';

export const culori = (bundle as { default?: typeof bundle }).default ?? bundle;
