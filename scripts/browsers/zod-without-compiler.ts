// What the page and its workers get for "zod". Its compiler tries `new Function`, which the security policy refuses.
import { config } from 'zod/v4';

config({ jitless: true });

export { z } from 'zod/v4';
