import { create } from 'zustand';
import { plainTone, type Tone } from '../../core/image/tone.ts';

/** Brightness and contrast of the photo on show. They change the view alone, so they are neither saved nor undone. */
export const usePhotoTone = create<Tone>(() => plainTone);
