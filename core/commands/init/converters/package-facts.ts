/** Badges, install commands and the like keep their old text, with the package's facts put in as expressions. */
import { lineStart } from '../../../base/diagnostics.ts';
import { escapeRegExp, toText } from '../../../base/values.ts';
import { parseRepository } from '../../../package/repository.ts';
import type { Found, Page } from './contract.ts';
import { Code, interpolated } from './expression.ts';
import { type Between, blockFor, left } from './pairs.ts';

/** `pattern` is the source of a regular expression that has no capturing group. */
export interface Fact {
  pattern: string;
  code: string;
}

/** Where a name is the package's, and not a word that it happens to equal, as for a package named `npm` or `color`. */
const BEFORE_NAME = [
  String.raw`/npm/\w+/|/package/|chart\.dev/|/(?:minzip|size|install)/|esm\.sh/|[?&][pq]=`,
  String.raw`(?:\b(?:install|add|i|dlx|bunx)|^npx(?! nypm ))(?: -[\w-]+)* |\bnpm:|from "|require\("|the \x60`,
].join('|');

function factsOf({ project: { manifest } }: Page): Fact[] {
  const fact = (value: unknown, code: string, before: string, after: string): Fact[] =>
    toText(value) ? [{ pattern: `(?<=${before})${escapeRegExp(toText(value))}(?=${after})`, code }] : [];
  const name = escapeRegExp(toText(manifest.name));
  return [
    ...fact(
      parseRepository(manifest.repository)?.slug,
      '_.about().slug',
      String.raw`github\.com/|/gh/|/github/(?:license/)?|repo=`,
      '[/?&)"]',
    ),
    ...fact(manifest.name, 'name', BEFORE_NAME, String.raw`[\s?&)@"/\x60]|$`),
    ...fact(manifest.version, 'version', String.raw`${name}@[~^]?`, String.raw`\s|$`),
    ...fact(manifest.license, "_.pkg('license')", String.raw`under the \[`, String.raw`\]`),
  ];
}

export function withPackageFacts(page: Page, pair: Between, more: Fact[] = []): Found {
  // automd leaves a comment in a block that failed.
  if (/^(?:<!--[^]*-->)?$/.test(pair.body))
    return left(pair, 'it has no text to start from. Run the old tool once more');
  const facts = [...more, ...factsOf(page)];
  const anyFact = new RegExp(facts.map(({ pattern }) => `(${pattern})`).join('|') || '(?!)', 'gm');
  const parts: (string | Code)[] = [];
  let end = 0;
  for (const match of pair.body.matchAll(anyFact)) {
    const fact = facts.find((_fact, index) => match[index + 1] !== undefined) as Fact;
    parts.push(pair.body.slice(end, match.index), new Code(fact.code));
    end = match.index + match[0].length;
  }
  const isAtMargin = lineStart(page.markdown.text, pair.start) === pair.start;
  return blockFor(pair, interpolated([...parts, pair.body.slice(end)], isAtMargin));
}
