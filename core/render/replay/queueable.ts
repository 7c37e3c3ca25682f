/** Reads source code to tell whether a call may wait in a queue. Each test errs towards no. */
import { withoutStrings } from '../../template/program.ts';
import type { PrintingTag } from './recording.ts';

/** The language's own functions, which call nothing of the template's. */
const PLAIN_CALL =
  /(?:\.(?:at|join|slice|split|trim|toFixed|toLowerCase|toUpperCase|padStart|padEnd)|(?<![\w$.])(?:String|Number|encodeURIComponent|Math\.\w+))$/;

/** Whether a tag's code is one call of `name`, whose arguments hold no other call of the user's code. */
export function isWholeOf(code: string, name: string): boolean {
  const bare = withoutStrings(code).trim().replace(/;$/, '');
  // A quote in a comment, a pattern or a template literal may have been taken for the start of a string.
  if (!bare.startsWith(`${name}(`) || (/[/`]/.test(bare) && /["']/.test(code)) || /\/[/*]/.test(bare)) return false;
  let depth = 0;
  for (const { 0: bracket, index } of bare.matchAll(/[()]/g)) {
    const before = bare.slice(0, index).trimEnd();
    if (bracket === '(' && depth > 0 && /[\w$)\].]$/.test(before) && !PLAIN_CALL.test(before)) return false;
    depth += bracket === '(' ? 1 : -1;
    if (depth === 0) return index === bare.length - 1;
  }
  return false;
}

/** What a helper may ask wherever the template has got to. */
const ANYWHERE =
  /^this\.(?:root|output|metadata|read|readData|kind|list|glob|entryPoints|now|options|warn|block|fence|escapeMdx)\b/;
const READS_VARIABLE = /^this\.data\.([\w$]+)(?![\w$]|\s*(?:\+\+|--|(?:[-+*/%^]|\*\*|&&?|\|\|?|\?\?|<<|>>>?)?=(?!=)))/;
const CALLS_HELPER = /^this\.call\(\s*(["'])([\w$]+)\1\s*[,)]/;
/** Reading one of these calls a helper. */
const LIVE_VARIABLES = new Set(['toc', 'index']);

/** The variables that a function reads through `this`. Undefined if it may need the template in any other way. */
export function variablesReadBy(code: Function, { isPure }: PrintingTag): string[] | undefined {
  const source = Function.prototype.toString.call(code);
  if (/\[native code\]|\beval\b|(?:\+\+|--)\s*this\b/.test(source)) return undefined;
  const names: string[] = [];
  for (const { index } of source.matchAll(/\bthis\b/g)) {
    // For a function in the metadata, `this` is not a helper's context.
    if (!isPure) return undefined;
    const use = source.slice(index);
    const [name, helper] = [READS_VARIABLE.exec(use)?.[1], CALLS_HELPER.exec(use)?.[2]];
    if (name && !LIVE_VARIABLES.has(name) && !(name in globalThis)) names.push(name);
    else if (!(helper ? isPure(helper) : ANYWHERE.test(use))) return undefined;
  }
  return names;
}
