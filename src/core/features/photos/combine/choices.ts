/** The ways to combine photos. The first of each is the default. */
export const BACKGROUNDS = ['warped', 'averaged', 'first', 'black', 'transparent'] as const;
export const EDGES = ['soft', 'hard', 'seamless'] as const;
export const EMPHASES = ['balanced', 'near', 'far'] as const;
export const WARP_METHODS = ['triangles', 'spline'] as const;
