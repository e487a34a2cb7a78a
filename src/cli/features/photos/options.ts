import { Option, type Command } from 'commander';
import { BACKGROUNDS, EDGES, WARP_METHODS } from '../../../core/features/photos/combine/choices.ts';
import { numberOption } from '../../command.ts';

export interface PhotoOptions {
  readonly output: string;
  readonly quality: number;
  readonly template?: string;
  readonly landmarkFormat?: string;
  readonly json?: boolean;
}

export interface CombineOptions extends PhotoOptions {
  readonly method?: (typeof WARP_METHODS)[number];
  readonly background?: (typeof BACKGROUNDS)[number];
  readonly edge?: (typeof EDGES)[number];
  readonly feature?: string[];
}

export const oneOf = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices).default(choices[0]);

export function withPhotoOptions(command: Command): Command {
  return command
    .option('--quality <1-100>', 'of JPEG and WebP', numberOption({ min: 1, max: 100, whole: true }), 92)
    .option('--template <file>', 'names, left-right pairs, features and lines of the landmarks')
    .addOption(
      new Option(
        '--landmark-format <id>',
        'of the landmark files written beside the pictures (default: as read)',
      ).choices(['tem', 'tps', 'ibug', 'ljson', 'none']),
    )
    .option('--json', 'print a JSON report');
}

export function withWarpOptions(command: Command): Command {
  return withPhotoOptions(
    command
      .requiredOption('-o, --output <file>', 'the picture to write: .png, .jpg, .webp or .tif')
      .addOption(oneOf('--method <method>', 'Delaunay triangles, or the thin-plate spline', WARP_METHODS)),
  );
}

export function withBackgroundOptions(command: Command): Command {
  return withWarpOptions(command)
    .addOption(oneOf('--background <kind>', 'what lies around the features', BACKGROUNDS))
    .addOption(oneOf('--edge <kind>', 'how the features meet the background', EDGES))
    .option(
      '--feature <name|LIST>',
      'what is kept in front of the background (repeated; default: "face", or all landmarks)',
      (feature, before: string[] = []) => [...before, feature],
    );
}
