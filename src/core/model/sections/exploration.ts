import { z } from 'zod';

export const explorationSchema = z.object({});
