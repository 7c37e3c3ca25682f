/** Reads source code for signs of side effects. Each test errs towards finding one. */
import { withoutStrings } from '../../template/program.ts';

const MUTATES = /\+\+|--|(?<![=!<>])=(?![=>])|<<=|>>=|`|\b(?:function|delete|new)\b/;
const CALL = /(?:(?<![\w$.])(_\.)|(\.))?((?<![\w$])[\w$]+|[)\]])\s*(?:\?\.)?\(/g;
/** `replace` with anything but a string at its end may call a function of the template's. */
const REPLACES_BY_FUNCTION = /\.replace(?:All)?\((?![^]*?,\s*""\s*\))/;
const FUNCTION_HEAD = /^function\s*[\w$]*\s*\([^()]*\)/;

/**
 * Whether an expression, or a function's body, can be left unfinished without changing what follows it. That is so if
 * it calls only string methods and helpers, and each helper that is not pure has been started.
 */
export function canBeLeft(code: string, startedCalls: number, isPure: (helper: string) => boolean): boolean {
  const bare = withoutStrings(code).replace(FUNCTION_HEAD, '');
  if (MUTATES.test(bare) || REPLACES_BY_FUNCTION.test(bare)) return false;
  let needed = 0;
  for (const [, helper, method, name = ''] of bare.matchAll(CALL)) {
    if (helper) needed += Number(!isPure(name));
    else if (!method || !(name in String.prototype)) return false;
  }
  return startedCalls >= needed;
}

const CHANGE =
  /(?:\+\+|--)([\w$]+)|(?<![\w$.])([\w$]+)(?:\.[\w$]+|\[[^\]]*\])*(?:\+\+|--|\s*(?:[-+*/]|\|\||\?\?)?=(?![=>])|\.(?:push|pop|shift|unshift|splice|add|set|delete|next|inc|increment|append)\()/g;

/** The variables that code assigns to, or changes through a common method. */
export function changedNames(code: string): string[] {
  return [...withoutStrings(code).matchAll(CHANGE)].map(([, before, after]) => before ?? after ?? '');
}

/** After a comma or an opening bracket, `name =` is a further declaration or a parameter's default. */
const DECLARATION = /\b(?:const|let|var)\s+([\w$]+|\{[^}]*\}|\[[^\]]*\])|[,(]\s*([\w$]+)\s*=(?![=>])/g;
/** Filling a cache a second time changes nothing, and neither does storing the result that was waited for. */
const FILLS_CACHE = /(?:\?\?|\|\|)=|(?<![-+*/])=\s*(?:await\s+)?$/g;

/** Whether a function visibly changes a variable of an outer scope before its last request of the template. */
export function changesOuterVariables(code: Function): boolean {
  const source = withoutStrings(Function.prototype.toString.call(code));
  const head = /^[^]*?(?:\)|=>)/.exec(source)?.[0] ?? '';
  const parameters: string[] = head.match(/[\w$]+/g) ?? [];
  const declared = [...source.matchAll(DECLARATION)];
  const local = new Set([
    ...parameters,
    ...declared.flatMap(([, names, further]) => (names ?? further)?.match(/[\w$]+/g) ?? []),
  ]);
  const requests = [...source.matchAll(/this\.(?:call|previous|render|read)\(|(?<![\w$.])([\w$]+)\(/g)];
  const last = requests.findLast(({ 1: name, index }) => index >= head.length && (!name || parameters.includes(name)));
  return changedNames(source.slice(head.length, last?.index).replace(FILLS_CACHE, '||')).some(
    (name) => !local.has(name),
  );
}
