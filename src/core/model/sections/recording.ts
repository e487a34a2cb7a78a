import { z } from 'zod';

export const recordingSchema = z.object({});
