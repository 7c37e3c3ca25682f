import { contentsBlock } from './contents.ts';
import type { Converter } from './contract.ts';
import { convertPairs, left } from './pairs.ts';

const SPELLING = { opens: /^\s*START doctoc\b/, closes: /^\s*END doctoc\b/, closer: '<!-- END doctoc -->' };
/** Its warning against edits, and the comments in which its GitHub Action keeps options. */
const NOTICE = /^(?:<!--|\{\/\*)\s*(?:DON'T EDIT THIS SECTION|param::).*\n?/gm;
const OTHER_HOSTS = ['gitlab', 'bitbucket', 'nodejs', 'ghost'];

export const doctoc: Converter = {
  name: 'doctoc',
  packages: /^(?:@[\w-]+\/)?doctoc$/,
  command: /^doctoc(?:\.js)?$/,
  sign: /START doctoc/,
  find: (page, use) =>
    convertPairs(page, SPELLING, (pair) => {
      if (page.comments.some(({ content }) => content.trim() === 'DOCTOC SKIP'))
        return left(pair, 'the file is marked DOCTOC SKIP');
      const flag = (...names: string[]): string | undefined => use.flag(page.path, ...names);
      const host = pair.body.includes('](#markdown-header-')
        ? 'bitbucket'
        : OTHER_HOSTS.find((name) => flag(`--${name}`) !== undefined);
      if (host) return left(pair, `its anchors are those of --${host}, and _.toc writes GitHub's`);
      return contentsBlock(
        page,
        { ...pair, body: pair.body.replace(NOTICE, '') },
        {
          scope: flag('--all') === undefined ? 'after' : 'all',
          min: Number(flag('--minlevel')) || undefined,
          max: Number(flag('--maxlevel', '-m')) || undefined,
          bullet: /^[-*+]/.exec(flag('--entryprefix') ?? '')?.[0],
          listsTitle: true,
        },
      );
    }),
};
