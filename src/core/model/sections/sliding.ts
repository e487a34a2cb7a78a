import { z } from 'zod';

export const slidingSchema = z.object({});
