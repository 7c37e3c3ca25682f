// For the unit tests of the reference.
import { fencesIn, markdown, project } from './source.mjs';

export { TEMPLATE, markdown, project } from './source.mjs';

export const comment = (...lines) => `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;

/** The reference of the first file. A string is the text of `a.ts`. */
export function api(source, options = {}) {
  const files = typeof source === 'string' ? { 'a.ts': source } : source;
  return project(files).render(`{%= _.api('${Object.keys(files)[0]}', ${JSON.stringify(options)}) %}`);
}

export const code = (text) => fencesIn(text).map(({ content }) => content.trimEnd());

export const headings = (text) => [...text.matchAll(/^#+ .*/gm)].map(([line]) => line.replaceAll('`', ''));

/** The cells of every table, as a reader gets them, each row on one line. */
export const rows = (text) =>
  [...markdown.render(text).matchAll(/<tr>(.*?)<\/tr>/gs)].map(([, row]) =>
    [...row.matchAll(/<t[dh]>(.*?)<\/t[dh]>/gs)]
      .map(([, cell]) => markdown.utils.unescapeAll(cell.replaceAll('<br>', ' ').replace(/<.*?>/g, '')))
      .join(' / '),
  );
