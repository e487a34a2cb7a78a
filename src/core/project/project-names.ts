export const PROJECT_EXTENSION = '.morphoscope';
export const PROJECT_DOCUMENT = 'project.json';
/** One specimen a line, because a large study's JSON is longer than the longest string. */
export const PROJECT_SPECIMENS = 'specimens.jsonl';
/** Each has all but its specimens on the first line, and then one specimen a line. */
export const PROJECT_SLID = 'slid.jsonl';
export const PROJECT_SECOND = 'second.jsonl';

export const hasProjectExtension = (name: string): boolean => name.toLowerCase().endsWith(PROJECT_EXTENSION);

/** At the top of a zip, or one folder down, as when an unzipped project is zipped again. */
export const isProjectDocument = (path: string): boolean => path.replace(/^[^/]+\//, '') === PROJECT_DOCUMENT;
