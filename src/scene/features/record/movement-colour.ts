import { interpolateYlOrRd } from 'd3-scale-chromatic';

/**
 * The CSS colour of a point that has gone `share` of the farthest way. Every warp starts with nothing moved, so the
 * scale starts pale, where shading still shows the form.
 */
export const movementColour = (share: number): string => interpolateYlOrRd(share);
