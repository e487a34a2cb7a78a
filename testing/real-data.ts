import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A path in the optional folder of real studies and reference values beside the checkout. */
export const shared = (path) => fileURLToPath(new URL(`../../shared/${path}`, import.meta.url));

export const hasRealData = existsSync(shared('data'));
