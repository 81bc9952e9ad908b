import { createRequire } from 'node:module';
import { PACKAGE } from './run';

/** The built library, as a user gets it. */
export const library = createRequire(import.meta.url)(PACKAGE);
export const { createResolver } = library;
