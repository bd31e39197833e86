// culori's one-file build loads twice as fast as its hundred modules. It is CommonJS, so Node puts its exports under
// `default`, while some bundlers do not.
import * as bundle from 'culori/require';

/** @internal */
export const culori = (bundle.default ?? bundle) as Omit<typeof bundle, 'default'>;
