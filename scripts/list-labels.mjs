// Prints the names of the interface text of doc pages, for the manual.
import { SITE_LABELS } from '../dist/config/site.js';

console.log(Object.keys(SITE_LABELS).join(', '));
