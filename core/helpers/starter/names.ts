/** The names by which code calls a package and the things that it makes. */
import { instanceOf } from '../../reference/notation.ts';

const HOST =
  /^(?:(?:babel|eslint|esbuild|prettier|rollup|vite)-(?:plugin|preset|config)|gulp|grunt|postcss|markdown-it|plugin|node|lodash(?=\.))[-.]|[-.]js$/g;
const RESERVED = new Set(
  (
    'await break case catch class const continue debugger default delete do else enum export exports extends false ' +
    'finally for function if import in instanceof interface let module new null package private public require return ' +
    'static super switch this throw true try typeof var void while with yield'
  ).split(' '),
);

/** `rename` for `gulp-rename`, and `kit` for `@kit/core`. */
export function shortName(specifier: string): string {
  const [, scope, last = ''] = /^(?:@([^/]+)\/)?(?:.*\/)?(.*)/.exec(specifier) ?? [];
  const isBare = /^(?:core|js|sdk|client|(?:[a-z]+-)?(?:plugin|preset|config))$/.test(last);
  return scope && isBare ? scope : last.replace(HOST, '') || last;
}

export function isIdentifier(name: string): boolean {
  return /^[\p{L}_$][\p{L}\d_$]*$/u.test(name) && !RESERVED.has(name);
}

/** The first of the names that makes a variable's name in camel case. */
export function identifierFor(...names: string[]): string {
  const camel = names.map((name) =>
    name.replace(/^@/, '').replace(/[^\p{L}\d$]+(.?)/gu, (_gap, letter: string) => letter.toUpperCase()),
  );
  return camel.find(isIdentifier) ?? `_${camel[0]}`;
}

/** For comparing `LRUCache` with `lru-cache`. */
export function lettersOf(name: string): string {
  return name.replace(/[^\p{L}\d]/gu, '').toLowerCase();
}

function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? []).map((word) => word.toLowerCase());
}

/** `cache` for an `LRUCache`. `taken` are the names that are in use. */
export function instanceName(type: string, taken: string[] = []): string {
  const last = wordsOf(type).findLast((word) => word !== 'function' && word !== 'instance' && word !== 'api') ?? '';
  const whole = instanceOf(type);
  return [last, whole].find((name) => name.length > 2 && isIdentifier(name) && !taken.includes(name)) ?? 'instance';
}
