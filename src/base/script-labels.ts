/** The default labels that only the browser's script uses. It has them itself, so a block carries only a site's own. */
export const SCRIPT_LABELS = { copied: 'Copied', keys: 'Code. Arrows reach types and tools.' };
