import path from 'node:path';
import { escapeRegExp, quietly } from '../../../base/values.ts';
import { linesOf } from '../../../reference/source/excerpt.ts';
import { lossesOfReference, wordsOf } from './likeness.ts';
import type { Converter, Found, Page } from './contract.ts';
import { codeCall, textOf } from './embedded-code.ts';
import { Code, call, groupedReference, literal, pathFromRoot } from './expression.ts';
import { withPackageFacts } from './package-facts.ts';
import { type Between, blockFor, convertPairs, left } from './pairs.ts';

type Arguments = Record<string, string | false | undefined>;
type Generator = (page: Page, pair: Between, args: Arguments) => Found;

const SPELLING = { opens: /^\s*automd:([\w-]+)([^]*)/, closes: /^\s*\/automd\s*$/, closer: '<!-- /automd -->' };

const oldText: Generator = (page, pair) => withPackageFacts(page, pair);

const GENERATORS: Record<string, Generator> = {
  badges: oldText,
  contributors: oldText,
  'pm-install': oldText,
  'pm-i': oldText,
  'pm-x': oldText,
  jsimport,
  jsdocs,
  file,
  'with-automd': (_page, { start, end }) => ({ kind: 'credit', start, end }),
  fetch: (_page, pair) => left(pair, 'it comes from the network, which readwright never uses'),
  'dir-tree': (_page, pair) => left(pair, '_.tree draws a tree in another shape. Use it if you like that one'),
};

/** automd splits at white space, even within quotes. */
function argumentsOf(written: string): Arguments {
  const entries = written.match(/\S+/g)?.map((word) => {
    const [, no, key = '', value] = /^(no-)?([^=]*)(?:=(.*))?/.exec(word) ?? [];
    const parsed: unknown = quietly(() => JSON.parse(value ?? ''));
    const name = key.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase());
    return [name, no || parsed === false ? false : typeof parsed === 'string' ? parsed : (value ?? 'true')];
  });
  return Object.fromEntries(entries ?? []);
}

/** A path that starts with a slash starts at the project root. A module's may lack its ending. */
function sourceOf(page: Page, src: string): string {
  const named = src.startsWith('/') ? src.slice(1) : pathFromRoot(page, src);
  const endings = ['', '.ts', '.mts', '.js', '.mjs', '/index.ts', '/index.js', '/index.mjs'];
  return endings.map((ending) => named + ending).find((each) => page.project.files.kind(each) === 'file') ?? named;
}

function file(page: Page, pair: Between, { src, code, lang, name, lines, noTrim }: Arguments): Found {
  if (!src) return left(pair, 'it names no "src"');
  const source = sourceOf(page, src);
  // It trims the file before it counts lines.
  const firstText = linesOf(textOf(page, source) ?? '').findIndex(({ text }) => text.trim() !== '');
  const skipped = noTrim ? 0 : Math.max(0, firstText);
  const [first, last] = lines ? lines.split(':') : [];
  const from = lines || skipped > 0 ? (Number(first) || 1) + skipped : undefined;
  const to = last ? Number(last) + skipped : undefined;
  if (!code) {
    const cut = lines && String.raw`.split('\n').slice(${[Number(from) - 1, to ?? []].flat().join(', ')}).join('\n')`;
    return blockFor(pair, call('read', source) + (cut || ''));
  }
  const label = name === false ? '' : ` [${name && name !== 'true' ? name : path.basename(source)}]`;
  const info = (lang || path.extname(source).slice(1)) + label;
  return blockFor(pair, codeCall(page, { file: source, lang: info, from, to, keepsIndent: true }));
}

function jsimport(page: Page, pair: Between, { src }: Arguments): Found {
  const namesIn = (text: string): string => /(?<=import \{\s+)[\w$][^}]*(?<![\s,])/.exec(text)?.[0] ?? '';
  const names = namesIn(pair.body);
  if (!src || !names) return withPackageFacts(page, pair);
  const code = `_.map(${valuesOf(sourceOf(page, src))}, 'name').join(${literal(/,\s*/.exec(names)?.[0] ?? ', ')})`;
  const found = withPackageFacts(page, pair, [{ pattern: String.raw`(?<=\{\s+)${escapeRegExp(names)}`, code }]);
  const sorted = (list: string): string => list.split(/,\s*/).toSorted().join();
  const objection = (value: string): string | undefined =>
    sorted(namesIn(value)) === sorted(names) ? undefined : `_.symbols finds other exports in ${src}`;
  return found.kind === 'block' ? { ...found, objection } : found;
}

/** Sorted and grouped as before. All the module's values if that gives about the same page, else just the old ones. */
function jsdocs(page: Page, pair: Between, { src, group, defaultGroup, headingLevel }: Arguments): Found {
  const source = sourceOf(page, src || '/src/index');
  const headings = [...pair.body.matchAll(/^(#+) (?:`([\w$]+))?/gm)];
  const only = headings.flatMap(([, , name]) => name ?? []);
  const level = headings[0]?.[1]?.length ?? (Number(headingLevel) || 2) + 1;
  const title = `({ tags }) => _.startCase(tags.group?.[0] ?? ${literal(defaultGroup || 'Other')})`;
  const reference = (symbols: string): string =>
    headings.length > only.length ? groupedReference(symbols, title, level) : call('api', new Code(symbols), { level });
  const all = `_.sortBy(${valuesOf(source)}.filter(({ tags }) => !tags.deprecated), 'name')`;
  // The references of a page may together double its length.
  const count = page.comments.filter(({ content }) => content.includes('automd:jsdocs')).length;
  const room = wordsOf(page.markdown.text.replace(/^```[^]*?^```/gm, '')).length / count;
  const choices = [...(group && only.length > 0 ? [] : [all]), call('symbols', source, { only })];
  return {
    ...blockFor(pair, ...choices.map(reference)),
    isLaidOutAnew: true,
    objection: (value) => (only.length > 0 ? lossesOfReference(pair.body, value, room)[0] : undefined),
  };
}

/** automd imports the module, so it sees no types. */
function valuesOf(source: string): string {
  return `${call('symbols', source)}.filter(({ kind }) => kind !== 'type' && kind !== 'interface')`;
}

/** A credit's marker that was added at the end of the file and never filled. It encloses nothing. */
function isBareCredit({ markdown }: Page, { start }: Found): boolean {
  return /^<!--\s*automd:with-automd[^>]*-->\s*$/.test(markdown.text.slice(start));
}

export const automd: Converter = {
  name: 'automd',
  packages: /^automd$/,
  command: /^automd$/,
  configuration: /^automd\.config\.\w+$/,
  sign: /<!--\s*automd:/,
  find: (page, use) =>
    convertPairs(page, SPELLING, (pair) => {
      const [, name = '', written = ''] = pair.opening;
      const isRedefined = new RegExp(String.raw`\bgenerators\b[^]*[\s{,]['"]?${name}['"]?\s*[:(,]`).test(
        use.configuration,
      );
      const generator = Object.hasOwn(GENERATORS, name) && !isRedefined ? GENERATORS[name] : undefined;
      return (
        generator?.(page, pair, argumentsOf(written)) ??
        left(pair, `${name} is your own generator. Write it as a helper, or run it with _.exec`)
      );
    }).filter((found) => !isBareCredit(page, found)),
};
