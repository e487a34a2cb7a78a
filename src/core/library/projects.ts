export { parseTemplate } from '../project/template-file.ts';
