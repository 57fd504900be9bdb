/** One of the limits, apart from the others so that the widget need not load them all. */
export const MAX_VARIANTS = 4;
