import { z } from 'zod';

export const alignmentSchema = z.object({});
