/** The call of `_.code` that shows a file as another tool did. */
import { quietly } from '../../../base/values.ts';
import { dedent, linesOf } from '../../../reference/source/excerpt.ts';
import { languageOf } from '../../../reference/source/language.ts';
import type { Page } from './contract.ts';
import { Code, type Value, call, literal } from './expression.ts';

export interface Embedding {
  /** From the project root. */
  file: string;
  lang: string;
  /** Counted from 1. The other tools stop at the end of the file, and so does a range that is left open. */
  from?: number;
  to?: number;
  /** Stands above the code, within the fence. */
  header?: string;
  keepsIndent?: boolean;
  replace?: Value;
}

export function textOf({ project }: Page, file: string): string | undefined {
  return quietly(() => project.files.read(file));
}

export function codeCall(page: Page, { file, lang, from, to, header, keepsIndent, replace }: Embedding): string {
  const text = textOf(page, file) ?? '';
  const all = linesOf(text);
  const shown = all.slice((from ?? 1) - 1, to);
  const last = to === undefined || to > all.length ? '' : to;
  return call('code', file, {
    lang: lang === languageOf(file, text) ? undefined : lang,
    lines: from === undefined ? undefined : `${from}-${last}`,
    dedent: keepsIndent && dedent(shown) !== shown ? false : undefined,
    replace: replace ?? (header ? new Code(`(text) => ${literal(`${header}\n`)} + text`) : undefined),
  });
}
