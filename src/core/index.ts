// The public library. Whatever is exported here keeps working in every later release, so export little.
export { centroidSize, type Configuration, type Dimensions, type Point } from './model/configuration.ts';
export { DataError } from './model/data-error.ts';
export type { Mesh } from './model/mesh.ts';
export type { Specimen, Study } from './library/specimens.ts';
export type { Table } from './model/table.ts';
export type { Template } from './model/template.ts';
export * from './library/analyses.ts';
export * from './library/files.ts';
export * from './library/motion.ts';
export * from './library/photos.ts';
export * from './library/shape.ts';
export * from './library/sliding.ts';
export * from './library/statistics.ts';
