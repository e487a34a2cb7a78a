import { parseTemplate as parse } from '../formats/template-file.ts';
import type { Template } from '../model/template.ts';

// Declared here, so that the package's types do not reach the schema's, which need zod.
/** Reads the text of a template file. `file` is what messages call it. */
export const parseTemplate: (text: string, file?: string) => Template = parse;
