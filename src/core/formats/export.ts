import { hasHoles } from '../model/configuration.ts';
import type { Study } from '../model/study.ts';
import { emptyTable } from '../model/table.ts';
import { isClosed, landmarksOfKind } from '../model/template.ts';
import { namesOf } from '../model/wording.ts';
import { csvText } from './csv-writer.ts';
import { formatWithId } from './format-table.ts';
import { attributeRows } from './tables/attributes.ts';
import { originsCsv } from './tables/origins.ts';
import { curveSliderRows, surfaceSliderRows } from './tables/sliders.ts';
import { writeLandmarks, type WriteOptions } from './write.ts';
import type { FileToZip } from './zip.ts';

const rVector = (indices: readonly number[]) => `c(${indices.map((index) => index + 1).join(', ')})`;

/** No text of the user's enters the script: names stay in the tables, where they cannot run. */
function scriptFor({ template, dims, specimens, table }: Study): string {
  const [onCurves, onSurface] = (['curve', 'surface'] as const).map(
    (kind) => landmarksOfKind(template, kind).length > 0,
  );
  const slidesOnSurface = onSurface && dims === 3;
  const outlines = template.curves.map((curve) =>
    rVector(isClosed(curve) ? curve.landmarks.slice(0, -1) : curve.landmarks),
  );
  const factors = table.columns.flatMap(({ factor }, at) => (factor ? [at] : []));
  const sliding = [onCurves && 'curves[, "slide"]', slidesOnSurface && 'surfaces'].filter(Boolean).join(', ');
  const lines = [
    '# Loads a study from morphoscope into geomorph and Morpho. Run it in the folder that holds it.',
    'read <- function(file) {',
    '  table <- read.csv(file, colClasses = "character", na.strings = character(), check.names = FALSE, encoding = "UTF-8")',
    '  # An apostrophe keeps spreadsheets from running text that looks like a formula.',
    `  table[] <- lapply(table, function(cells) sub("^'('*[-=+@])", "\\\\1", cells))`,
    '  values <- type.convert(table[-1], as.is = FALSE)',
    '  rownames(values) <- table[[1]]',
    '  values',
    '}',
    '',
    `coords <- geomorph::arrayspecs(as.matrix(read("landmarks.csv")), ${template.landmarks.length}, ${dims})`,
    'attributes <- read("attributes.csv")',
    factors.length > 0 && `attributes[${rVector(factors)}] <- lapply(attributes[${rVector(factors)}], factor)`,
    'dimnames(coords) <- list(NULL, NULL, rownames(attributes))',
    onCurves && 'curves <- as.matrix(read.csv("curveslide.csv"))',
    onCurves && `outlines <- list(${outlines.join(',\n  ')})`,
    onSurface && 'surfaces <- read.csv("surfslide.csv")[[1]]',
    template.pairs.length > 0 && 'pairs <- as.matrix(read.csv("pairs.csv"))',
    template.links.length > 0 && 'links <- as.matrix(read.csv("links.csv"))',
    specimens.some(hasHoles) && 'coords <- geomorph::estimate.missing(coords, method = "TPS")',
    '',
    '# geomorph',
    `gpa <- geomorph::gpagen(coords, ${onCurves ? 'curves = curves, ' : ''}${slidesOnSurface ? 'surfaces = surfaces, ' : ''}print.progress = FALSE)`,
    'study <- do.call(geomorph::geomorph.data.frame, c(list(gpa), attributes))',
    '',
    '# Morpho',
    `proc <- Morpho::procSym(coords${onCurves ? ', SMvector = curves[, "slide"], outlines = outlines' : ''})`,
    slidesOnSurface &&
      `# To slide on meshes: Morpho::slider3d(coords, SMvector = c(${sliding}), surp = surfaces, ${onCurves ? 'outlines = outlines, ' : ''}sur.path = ...)`,
  ];
  return `${lines.filter((line) => line !== false).join('\n')}\n`;
}

/** The template's tables under geomorph's usual names, for those that it has. */
export function templateTables({ template }: Study): FileToZip[] {
  const numbered = (pairs: typeof template.pairs) => pairs.map(([a, b]) => [a + 1, b + 1]);
  const tables = {
    'curveslide.csv': curveSliderRows(template),
    'surfslide.csv': surfaceSliderRows(template),
    'pairs.csv': [['left', 'right'], ...numbered(template.pairs)],
    'links.csv': [['from', 'to'], ...numbered(template.links)],
  };
  return Object.entries(tables).flatMap(([name, rows]) => (rows.length > 1 ? [{ name, content: csvText(rows) }] : []));
}

function attributeFile({ table, specimens }: Study): FileToZip {
  return { name: 'attributes.csv', content: csvText(attributeRows(table, namesOf(specimens))) };
}

/** The coordinates, the attributes, the slider tables, and a script that loads them all. */
function filesForR(study: Study): FileToZip[] {
  const [{ chunks }] = writeLandmarks({ ...study, table: emptyTable }, 'csv').files;
  return [
    { name: 'landmarks.csv', content: chunks },
    attributeFile(study),
    ...templateTables(study),
    { name: 'load.R', content: scriptFor(study) },
  ];
}

/** Stands in for a format's id. */
export const FOR_R = 'r';

export interface ExportOptions extends WriteOptions {
  /** Adds the attribute and slider tables. */
  readonly withTables?: boolean;
  /** Adds the table of where each point came from. */
  readonly withOrigins?: boolean;
}

/** The files of an export, and what the format changes. A file that holds the whole study is named `stem`. */
export function exportedFiles(study: Study, format: string, stem: string, options: ExportOptions = {}) {
  const origins = options.withOrigins ? [{ name: 'origins.csv', content: originsCsv(study) }] : [];
  if (format === FOR_R) return { files: [...filesForR(study), ...origins], warnings: [] };
  const { files, warnings } = writeLandmarks(study, format, options);
  const whole = `${stem.replaceAll('/', '_')}${formatWithId(format)?.extensions[0]}`;
  const written: FileToZip[] = files.map(({ name = whole, chunks }) => ({ name, content: chunks }));
  const hasAttributes = options.withTables && study.table.columns.length > 0;
  const tables = [
    ...(hasAttributes ? [attributeFile(study)] : []),
    ...(options.withTables ? templateTables(study) : []),
    ...origins,
  ];
  return { files: [...written, ...tables.map((table) => ({ ...table, name: `tables/${table.name}` }))], warnings };
}
