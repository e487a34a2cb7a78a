import { create } from 'zustand';
import type { ReadOptions } from '../../../core/formats/landmark-format.ts';
import type { FoundSurface } from '../../../core/formats/study/surfaces.ts';

/** For an unpaired file: the specimen that it belongs to, a specimen of its own, or no part in the study. */
export type Pairing = { readonly specimen: string } | 'new' | 'skip';

export interface ReadingQuestion {
  readonly kind: 'reading';
  readonly files: readonly string[];
  readonly doubt: string;
  readonly preview: string;
  readonly choices: readonly { readonly label: string; readonly options: ReadOptions }[];
  answer(options?: ReadOptions): void;
}

export interface NewStudyQuestion {
  readonly kind: 'new-study';
  readonly reason: string;
  answer(agreed?: true): void;
}

export interface PairingQuestion {
  readonly kind: 'pairing';
  readonly found: readonly FoundSurface[];
  /** Those without a surface. */
  readonly specimens: readonly string[];
  answer(choices?: readonly Pairing[]): void;
}

/** What only the user can settle while files are opened. An answer of undefined cancels. */
export type Question = ReadingQuestion | NewStudyQuestion | PairingQuestion;

export const useQuestion = create<{ readonly question?: Question }>(() => ({}));

export function ask<Asked extends Question>(question: Omit<Asked, 'answer'>): Promise<Parameters<Asked['answer']>[0]> {
  return new Promise((resolve) => {
    function answer(value: Parameters<Asked['answer']>[0]) {
      useQuestion.setState({ question: undefined });
      resolve(value);
    }
    useQuestion.setState({ question: { ...question, answer } as Asked });
  });
}
