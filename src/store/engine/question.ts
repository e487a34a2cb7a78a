import { create } from 'zustand';

/** What a dialog is given of a question. An answer of undefined calls the work off. */
export type Asking<Of extends { use: { getState(): { open?: unknown } } }> = NonNullable<
  ReturnType<Of['use']['getState']>['open']
>;

/** Something that work must ask the user. A dialog shows it for as long as it is `open`. */
export function question<About, Answer>() {
  const useOpen = create<{ readonly open?: About & { answer(given?: Answer): void } }>(() => ({}));
  const ask = (about: About, signal?: AbortSignal) =>
    new Promise<Answer | undefined>((resolve) => {
      const withdraw = () => answer();
      function answer(given?: Answer) {
        signal?.removeEventListener('abort', withdraw);
        useOpen.setState({ open: undefined });
        resolve(given);
      }
      signal?.addEventListener('abort', withdraw);
      useOpen.setState({ open: { ...about, answer } });
    });
  return { ask, use: useOpen };
}
