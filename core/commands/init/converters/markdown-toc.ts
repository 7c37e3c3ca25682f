import { contentsBlock } from './contents.ts';
import type { Converter, Found } from './contract.ts';
import { isWrittenByOclif } from './oclif.ts';
import { type Between, convertPairs } from './pairs.ts';

const SPELLING = { opens: /^ toc $/, closes: /^ toc\s*stop $/, closer: '<!-- tocstop -->' };

/** `--append` joins its text to the last entry, and `--no-firsth1` can write `undefined` for a bullet. */
function mended(list: string): string {
  return list.replace(/^undefined(?= \[)/gm, '-').replace(/(?<=\]\(#[^\s)]*\))(?=[^\s)](?![^]*\]\(#))/, '\n');
}

export const markdownToc: Converter = {
  name: 'markdown-toc',
  packages: /^markdown-toc$/,
  command: /^markdown-toc$/,
  sign: /<!-- toc -->/,
  find(page, use) {
    if (isWrittenByOclif(page)) return [];
    const flag = (name: string): string | undefined => use.flag(page.path, name);
    const convert = (pair: Between): Found => {
      const dropsFirst = flag('--no-firsth1') !== undefined;
      const depth = Number(flag('--maxdepth')) || undefined;
      return contentsBlock(
        page,
        { ...pair, body: mended(pair.body) },
        {
          scope: 'after',
          max: depth && depth + Number(dropsFirst),
          bullet: /^[-*+]/.exec(flag('--bullets') ?? '')?.[0],
          listsTitle: !dropsFirst,
          skipsHtml: true,
        },
      );
    };
    return convertPairs(page, SPELLING, convert).flatMap((found) => {
      if (found.kind !== 'unclosed') return found;
      // Other tools open with the same comment, and close with another or with none.
      if (page.comments.some(({ content }) => /^\s*(?:\/\s*toc|end[ -]?toc|toc[ -]?end)\s*$/i.test(content))) return [];
      const hasList = /^\s*[-*+] \[.*\]\(#/.test(page.markdown.text.slice(found.end));
      if (hasList) return found;
      // markdown-toc adds the closing marker on its first run.
      return use.isNamed ? convert({ start: found.start, end: found.end, body: '', isInline: false }) : [];
    });
  },
};
