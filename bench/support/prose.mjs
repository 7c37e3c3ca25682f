import { times } from './workplace.mjs';

const PARAGRAPH =
  'The gauge reads the level every `ten` minutes, and a **table** of [heights](https://example.com/h) follows.\n';

/** About 625 bytes of ordinary Markdown under a heading. */
export function section(number) {
  const list = times(3, (item) => `- Point ${item} of part ${number}\n`).join('');
  return `${number % 4 === 1 ? '##' : '###'} Part ${number}\n\n${PARAGRAPH.repeat(4)}\n${list}\n\`\`\`js\nconst level = gauge.read(${number});\nconsole.log(level.metres, level.trend, level.at);\n\`\`\`\n\n`;
}
