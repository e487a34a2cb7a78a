export { entryText, isZip, zipEntries, type ZipEntry } from './zip/reader.ts';
export { zipChunks, type FileToZip } from './zip/writer.ts';
