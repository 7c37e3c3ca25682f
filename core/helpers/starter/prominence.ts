/** Which of many exports or methods a newcomer needs first. It is a guess, so it only decides an order. */
import { once, quietly, toArray, toText } from '../../base/values.ts';
import { globAll } from '../../files/glob.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import type { HelperCall } from '../context.ts';
import { firstExample } from './comment-examples.ts';
import { isAlias, isCallable, isErrorClass } from './kinds.ts';
import { lettersOf, wordsOf } from './names.ts';

const STARTS = /^(?:create|make|parse|stringify|encode|decode|load|compile|render|format|init|run|connect|open)$/;
/** In the order in which one would use them. */
const EVERYDAY = 'use on set add push get has post emit send listen read write sign verify'.split(' ');
const ASIDE =
  /^(?:is|assert|to|from|clone|noop|internal|utils?|helpers?|base|abstract|default|legacy|unsafe|unstable|experimental|sync|raw|error|exception)$/;
const TESTS = [
  '{test,tests,spec,examples,example}/**/*.{js,mjs,cjs,ts}',
  '{,src/**/,lib/**/}*.{test,spec}.{js,ts}',
  'test.js',
];
const MOST_TESTS = 40;
/** Among so few, the names say enough, and the README need not depend on the tests. */
const FEW = 10;
const MANY_MEMBERS = 40;

/** Gives the functions and classes among the symbols, the likeliest first. */
export type Ranking = (symbols: ApiSymbol[]) => ApiSymbol[];

export function rankingFor({ files, project: { manifest } }: HelperCall): Ranking {
  const pitched = new Set(wordsOf([manifest.description, ...toArray(manifest.keywords)].map(toText).join(' ')));
  const packageName = lettersOf(toText(manifest.name));
  const callsInTests = once(() => {
    const counts = new Map<string, number>();
    for (const file of globAll(files, TESTS).slice(0, MOST_TESTS))
      for (const name of quietly(() => files.read(file))?.match(/(?<![\w$])[\w$]+(?=\()/g) ?? [])
        counts.set(name, (counts.get(name) ?? 0) + 1);
    return counts;
  });
  return (symbols) => {
    const candidates = symbols.filter(
      (symbol) => !isAlias(symbol) && (isCallable(symbol) || (symbol.kind === 'class' && !isErrorClass(symbol))),
    );
    const callsOf = ({ name }: ApiSymbol): number => (candidates.length > FEW ? (callsInTests().get(name) ?? 0) : 0);
    const mostCalls = Math.max(1, ...candidates.map(callsOf));
    const scoreOf = (symbol: ApiSymbol): number => {
      const { name, description, members, kind } = symbol;
      const words = wordsOf(name);
      const signs: [applies: unknown, weight: number][] = [
        [true, 8 * Math.sqrt(callsOf(symbol) / mostCalls)],
        [kind !== 'method' && name.length > 3 && packageName.includes(lettersOf(name)), kind === 'class' ? 1 : 6],
        [STARTS.test(words[0] ?? ''), words.length === 1 ? 6 : 3],
        [kind === 'method' && EVERYDAY.includes(name), 4],
        [words.length > 0 && words.every((word) => pitched.has(word)), 2],
        [firstExample(symbol), 2],
        // Authors tend to list the most important first.
        [true, -candidates.indexOf(symbol) / candidates.length],
        [description, 0.5],
        [kind === 'class', 5 * Math.min(1, members.length / MANY_MEMBERS)],
        [words.some((word) => ASIDE.test(word)) || /[$_]/.test(name), -3],
        // What is used most has a short name.
        [true, -words.length],
      ];
      return signs.reduce((sum, [applies, weight]) => sum + (applies ? weight : 0), 0);
    };
    return candidates
      .map((symbol) => ({ symbol, score: scoreOf(symbol) }))
      .toSorted((a, b) => b.score - a.score)
      .map(({ symbol }) => symbol);
  };
}
