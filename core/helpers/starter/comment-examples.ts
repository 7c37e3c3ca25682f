/** The example in a doc comment: under `@example`, or as a block of code in the description. */
import { fence } from '../../markdown/escape.ts';
import { exampleBlock } from '../../reference/markdown/prose.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { dedentText } from '../../reference/source/excerpt.ts';
import { languageOf } from '../../reference/source/language.ts';

export interface CommentExample {
  /** The code of its first block. */
  code: string;
  /** Headings in it go below `level`. */
  markdown: (level: number) => string;
  /** The symbol without it. */
  rest: ApiSymbol;
}

const LABEL = String.raw`(?:^|\n)[#* ]*(?:Examples?|(?:Example |Basic )?Usage)[:* ]*\n+`;
const FENCED = new RegExp(
  String.raw`(?:${LABEL}|^|\n)\x60{3}((?:[cm]?[jt]sx?|javascript|typescript)?)\n([^]*?)\n\x60{3}(?=\n|$)`,
  'i',
);
const INDENTED = new RegExp(String.raw`${LABEL}((?: {2,}.*(?:\n+|$))+)`, 'i');

export function firstExample(symbol: ApiSymbol): CommentExample | undefined {
  const [tagged, ...later] = symbol.tags.example ?? [];
  if (!tagged?.trim()) return inDescription(symbol);
  const markdown = (level: number): string => exampleBlock(tagged, languageOf(symbol.file), level, () => undefined);
  const { example: _all, ...tags } = symbol.tags;
  return {
    code: /^(`{3,}).*\n([^]*?)\n\1$/m.exec(markdown(1))?.[2] ?? tagged,
    markdown,
    rest: { ...symbol, tags: later.length > 0 ? { ...tags, example: later } : tags },
  };
}

function inDescription(symbol: ApiSymbol): CommentExample | undefined {
  const { description, name, kind, signatures } = symbol;
  const fenced = FENCED.exec(description);
  const found = fenced ?? INDENTED.exec(description);
  const code = dedentText(found?.at(-1) ?? '').trimEnd();
  // Other blocks show a format or a result. A module's own comment has no name to look for.
  const showsUse =
    /\bimport\b|\brequire\(/.test(code) || (name !== '' && code.includes(kind === 'function' ? `${name}(` : name));
  if (!found || !showsUse || code.startsWith('$ ')) return undefined;
  const before = description.slice(0, found.index).trimEnd();
  // A sentence that leads up to the block needs it.
  const rest = before.endsWith(':')
    ? description
    : `${before}\n\n${description.slice(found.index + found[0].length).trim()}`.trim();
  return {
    code,
    markdown: () => fence(code, fenced?.[1] || 'js'),
    rest: {
      ...symbol,
      description: rest,
      signatures: signatures.map((each) => (each.description === description ? { ...each, description: rest } : each)),
    },
  };
}
