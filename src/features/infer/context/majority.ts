/** Where this share of a site's blocks import or declare a name in one way, that guess has no rival. */
export const CLEAR_MAJORITY = 0.75;
