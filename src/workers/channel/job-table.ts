/** Each module exports jobs: functions of one structured-cloneable input and a `JobContext`. They load on first use. */
export const jobModules = {
  files: () => import('../jobs/files.ts'),
  surfaces: () => import('../jobs/surfaces.ts'),
  sample: () => import('../jobs/sample.ts'),
  digitise: () => import('../jobs/digitise.ts'),
  project: () => import('../jobs/project.ts'),
  align: () => import('../jobs/align.ts'),
  slide: () => import('../jobs/slide.ts'),
  statistics: () => import('../jobs/statistics.ts'),
  explore: () => import('../jobs/explore.ts'),
  record: () => import('../jobs/record.ts'),
  photos: () => import('../jobs/photos.ts'),
};

type Modules = { [Area in keyof typeof jobModules]: Awaited<ReturnType<(typeof jobModules)[Area]>> };

/** `'align.check'` is the export `check` of `jobs/align.ts`. */
export type JobName = { [Area in keyof Modules]: `${Area}.${keyof Modules[Area] & string}` }[keyof Modules];

type Job<Name> = Name extends `${infer Area extends keyof Modules}.${infer Export}`
  ? Modules[Area][Export & keyof Modules[Area]]
  : never;

export type JobInput<Name> = Job<Name> extends (input: infer Input, context: never) => unknown ? Input : never;
export type JobOutput<Name> = Job<Name> extends (...args: never) => infer Output ? Awaited<Output> : never;
