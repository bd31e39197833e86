import libraries from '../libraries.cjs';

/**
 * Required, since Node would first search all of its text for exports to import. It loads at once, since the first
 * colour may come in the middle of a show.
 * @internal
 */
export const culori = libraries.color();
