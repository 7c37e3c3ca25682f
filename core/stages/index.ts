/** The stages that a setting turns on. */
export { absoluteLinks } from './absolute-links.ts';
export { drop, keep } from './filter.ts';
export { gatherLinks } from './gather-links.ts';
export { notice } from './notice.ts';
export { shift } from './shift.ts';
export { stripComments } from './strip-comments.ts';
