import { COUNT, param, valuesOf, type Values } from '../../params/param.ts';

export const alignmentParams = {
  scale: param.switch(true, {
    label: 'Scale to unit centroid size',
    help: 'Keeping size analyses form instead of shape',
    flag: '--no-scale',
  }),
  reflect: param.switch(false, {
    label: 'Allow reflection',
    help: 'Mirror the specimens that fit better so, such as left and right bones in one study',
    flag: '--reflect',
  }),
  tangent: param.switch(false, {
    label: 'Project onto the tangent space',
    help: 'Project the aligned shapes orthogonally at their mean. Statistics always do.',
    flag: '--tangent',
    when: { scale: [true] },
  }),
  use: param.landmarks({
    label: 'Align on',
    help: 'Superimpose on these landmarks, such as 1:5,20, and carry the rest along',
    flag: '--use <list>',
    empty: 'all',
  }),
  leaveOut: param.landmarks({
    label: 'Leave out',
    help: 'The aligned set, and every analysis of it, goes without these landmarks. The others keep their numbers.',
    flag: '--leave-out <list>',
    empty: 'none',
  }),
  orientation: param.choice(
    { digitised: 'As digitised', principal: 'Principal axes', landmarks: 'By landmarks' },
    { label: 'Orientation', help: 'How the aligned set lies. It changes no distance, score or test.' },
  ),
  orientBy: param.landmarks({
    label: 'Orient by',
    help: 'The x axis runs from the first to the second. In 3D, a third lies in the xy-plane.',
    when: { orientation: ['landmarks'] },
  }),
  asymmetry: param.switch(false, {
    label: 'Align with mirror images',
    help: "Align together with the relabelled mirror images, and measure each specimen's asymmetry",
    flag: '--with-mirrors',
  }),
  symmetric: param.switch(false, {
    label: 'Symmetric component',
    help: 'Keep the symmetric component alone',
    flag: '--symmetric',
  }),
  missing: param.choice(
    {
      ask: 'Ask me',
      estimate: 'Estimate them',
      'drop-landmarks': 'Drop the landmarks',
      'drop-specimens': 'Drop the specimens',
    },
    {
      label: 'Missing landmarks',
      help: 'What to do about missing landmarks. The digitised ones stay as they are.',
      flag: '--missing <policy>',
    },
  ),
  nearest: param.optionalNumber({
    ...COUNT,
    label: 'Nearest specimens',
    help: 'Estimate from this many of the most similar complete specimens, weighted by inverse Procrustes distance',
    flag: '--nearest <n>',
    empty: 'the mean',
    when: { missing: ['estimate'] },
  }),
  mirror: param.switch(false, {
    label: 'Mirror the other side first',
    help: 'Where the counterpart of a missing landmark is present, reflect it. Needs left-right pairs.',
    flag: '--mirror',
    when: { missing: ['estimate'] },
  }),
};

export type AlignmentOptions = Values<typeof alignmentParams>;

/** What the command line and the library start from. Principal axes do not depend on how the specimens lay. */
export const PLAIN_ALIGNMENT = valuesOf(alignmentParams, { orientation: 'principal' });

export const usesMirrors = ({ asymmetry, symmetric }: AlignmentOptions): boolean => asymmetry || symmetric;
export const usesPairs = (options: AlignmentOptions): boolean => usesMirrors(options) || options.mirror;
