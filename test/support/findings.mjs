import { project } from './source.mjs';

/** `file:line code` for each error, warning and hint of a check. */
export const listed = ({ diagnostics, hints }) =>
  [...diagnostics, ...hints].map(({ file, line, code }) => `${[file, line].filter(Boolean).join(':')} ${code}`);

/** What `readwright check .` finds among these files. */
export const findings = async (files, options) => listed(await project(files).check({ files: '.', ...options }));

/** Of these paragraphs, those in which the check finds something. `rest` follows them in the file. */
export async function faulty(paragraphs, { files, file = 'README.md', rest = '', prepare } = {}) {
  const site = project({ ...files, [file]: `${paragraphs.join('\n\n')}\n\n${rest}` });
  prepare?.(site);
  const { diagnostics, hints } = await site.check({ files: file });
  let last = -1;
  return paragraphs.filter((paragraph) => {
    const first = last + 2;
    last = first + paragraph.split('\n').length - 1;
    return [...diagnostics, ...hints].some(({ line }) => line >= first && line <= last);
  });
}
