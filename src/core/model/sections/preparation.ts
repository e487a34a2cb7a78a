import { z } from 'zod';

export const preparationSchema = z.object({});
