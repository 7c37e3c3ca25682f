/** Tells code that is broken from code that is only a fragment, as examples in documents often are. */
import type { OxcError, ParserOptions } from 'oxc-parser';
import { lineEnd, lineStart } from '../base/diagnostics.ts';
import { once } from '../base/values.ts';

export interface SyntaxFault {
  message: string;
  offset: number;
}

type Language = ParserOptions['lang'];

/** oxc-parser's main entry loads its visitors and unpacks every tree, and only the errors are wanted here. */
const nativeParser = once(
  (): { parseSync(file: string, code: string, options: ParserOptions): { errors: OxcError[]; program: string } } =>
    require('oxc-parser/src-js/bindings'),
);

/** What a fragment may be the inside of. */
const SURROUNDINGS: [before: string, after: string][] = [
  ['(', '\n)'],
  ['({', '\n})'],
  ['[', '\n]'],
  ['class A {', '\n}'],
  ['interface A {', '\n}'],
  ['switch (a) {', '\n}'],
  ['type A = ', '\n'],
  ['a', '\n'],
  ['a = <>', '\n</>'],
];

/** Faults that come from showing a piece of a program, or several versions of it. The parser goes on after them. */
const ONLY_OUT_OF_CONTEXT =
  /already been declared|redeclar|duplicate|multiple (?:default|constructor)|'?return'? statement|await|yield|initializer|type-only|cannot be empty|must be initialized|ambient|implementation|import\.meta|new\.target|'super'|only be used in|can only appear|not allowed|modifier|strict mode/i;

/** Signs of text that is not meant to run as it stands. They are looked for outside strings and comments. */
const NOT_CODE = [
  // Something left out: `...`, but not a spread.
  /…|\.{3}(?![\w$[{(])|\.{3}[a-z]+(?: [a-z]+)+|\.{4}|(?:^|[\s{([,])\.\.(?:[\s})\],]|$)|\betc\b/,
  // A prompt, a diff or a merge conflict.
  /^[ \t]*(?:[>$%]|>>>|λ) |^[+-](?:[ \t]|[a-z])|^[<=>]{7}/m,
  // A placeholder: `<name>`, `<your key>`, `{{name}}`, `<%= name %>`, `???`.
  /(?:[:=(,[]|\bfrom)\s*<[\w$ ./|'"-]+>\s*(?:[,;)\]}]|$)|(?<!=)\{\{|\{%|<%|\$\{|\?\?\?/m,
  // A comment in the place of a value.
  /(?:[=?]|=>|\bextends|(?<!\b(?:case .*|default)):)\s*\0[\s\0]*(?:[,;)\]}?:]|(?:const|let|var)\b|$)|[,(]\s*\0\s*,/,
  /\b(?:if|while|switch)\s*\([\s\0]*\)|\b(?:if|while|for)\s*\(.*\)[ \t]*\0\s*(?:\}|else\b|$)/,
  // A stack trace, or the inside of a doc comment.
  /^\s+at .*:\d+:\d+\)?$|^\s*\* @\w/m,
  // A result after an arrow.
  /(?:^|\s)(?:[-~]+>|[→⇒⇨])|^\s*=>/m,
  // Optional parameters, in the notation of manuals: `open(path[, options])`.
  /[\w\]]\s*\[\s*,|,\s*\]\s*\w/,
  // Types, in the notation of manuals: a default in an interface, `file.size: number`, `class Kit.Tool`.
  /^\s*interface\b[^]*^\s*(?:\w+\??: [^=\n]+ = |class\b)|^[\w$]+(?:\.[\w$]+)+\??: |\bclass \w+\.\w/m,
  // Output: a tree, a shell's prompt, an inspected value such as `Stats { size: 1 }`, or an error with its position.
  /[├└│❯➜]|(?:^|[:[,])[ \t]*[A-Z]\w*(?:\(\d+\))? \{\s*\w+:|^[[{ ]*\[[^\n\]]*\d:\d+: /m,
  // Flow.
  /\bimport\s*\{?\s*typeof\b|<\*>|\{\||: \?\w|\bopaque type\b/,
  // A comment of another language, or HTML.
  /(?:^|\s)# |^\s*<(?:!|script\b|template\b)/m,
];

/** Signs in comments: a result that runs on below its comment, and an error that is announced. */
const SAID_NOT_CODE = /\/\/\s*=>\s*[{[]\n(?!\s*\/\/)|(?:\/\/|\/\*).*\bSyntax ?Error\b/i;
/** The block ends on a comment that stands for the rest of it. */
const TRAILS_OFF = /\/\/\s*(?:\.{3}|…)\s*$/;

const STRING_OR_COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[^])*`/g;
/** The search for a reading as several fragments stops after this many parses. */
const MOST_PIECES = 40;
/** The parser is native, and ends the process if its stack overflows. No example comes near these. */
const LONGEST_CODE = 20_000;
const LONGEST_CHAIN = 1000;
const DEEPEST_NESTING = 200;

/** Undefined if there is any reading in which the code is sound. */
export function findSyntaxError(code: string, isTypeScript: boolean): SyntaxFault | undefined {
  if (code.length > LONGEST_CODE || isTooDeep(code)) return undefined;
  const fault = faultIn(code, isTypeScript ? 'ts' : 'jsx');
  if (!fault || SAID_NOT_CODE.test(code) || isOnlyTags(code)) return undefined;
  const bare = code.replace(STRING_OR_COMMENT, (found) => (found.startsWith('/') ? '\0' : '""'));
  if (NOT_CODE.some((sign) => sign.test(bare) || sign.test(bare.replaceAll('\0', '')))) return undefined;
  // `name?:` in JavaScript describes an option.
  if (!isTypeScript && /^\s*\w+\?:/m.test(bare)) return undefined;
  if (isDeclarationHead(code)) return undefined;
  const furthest = furthestFault(code);
  if (!furthest || isSeveralFragments(code) || !looksLikeProgram(bare)) return undefined;
  const likeliest = furthest.offset > fault.offset ? furthest : fault;
  return likeliest.offset >= code.trimEnd().length && TRAILS_OFF.test(code.trimEnd().slice(-20))
    ? undefined
    : likeliest;
}

function isTooDeep(code: string): boolean {
  if (code.length < LONGEST_CHAIN) return false;
  const bare = code.replace(STRING_OR_COMMENT, (found) => (found.includes('${') ? found : ''));
  // Operators nest too, as in `!!!a`.
  if (bare.split(/[;,)}\]]/).some(({ length }) => length > LONGEST_CHAIN)) return true;
  let depth = 0;
  const signs = bare.match(/[([{}\])]/g) ?? [];
  return signs.some((sign) => (depth = Math.max(0, depth + ('([{'.includes(sign) ? 1 : -1))) > DEEPEST_NESTING);
}

function faultIn(code: string, lang: Language): SyntaxFault | undefined {
  const result = nativeParser().parseSync('block', code, { lang, sourceType: 'module' });
  const { errors } = result;
  // A parser that gave up leaves no statements.
  const error =
    errors.find(({ message }) => !ONLY_OUT_OF_CONTEXT.test(message)) ??
    (errors.length > 0 && JSON.parse(result.program).node.body.length === 0 ? errors.at(-1) : undefined);
  if (!error) return undefined;
  // The first label of "expected X but found Y" may be the bracket that X would close.
  return { message: error.message, offset: Math.max(0, ...error.labels.map(({ start }) => start)) };
}

/** The reading that gets furthest is the likeliest. Undefined if one gets through. */
function furthestFault(code: string): SyntaxFault | undefined {
  const text = code.includes('<') ? separateElements(code) : code;
  const languages: Language[] = code.includes('<') ? ['tsx', 'ts'] : ['ts'];
  const opening = text.replace(/^(?:\s|\/\/.*)*/, '').trimEnd();
  let furthest: SyntaxFault | undefined;
  for (const lang of languages) {
    for (const [before, after] of [['', ''], ...SURROUNDINGS] as const) {
      if (before === 'a' && !opening.startsWith('.')) continue;
      if (before.includes('<>') && !(opening.startsWith('<') && opening.endsWith('>'))) continue;
      const fault = faultIn(before + (before ? withoutEnding(text) : text) + after, lang);
      if (!fault) return undefined;
      const offset = fault.offset - before.length;
      if (offset > (furthest?.offset ?? -Infinity)) furthest = { ...fault, offset };
    }
  }
  return furthest;
}

/** A class, interface, alias or generator without its body, as a reference shows it. */
function isDeclarationHead(code: string): boolean {
  const head = /^(?:export )?(?:default |declare )?(?:abstract )?(?:class|interface|type) |^(?:static |async )*\*/;
  return head.test(code) && [' {}', ' = A'].some((rest) => !furthestFault(code.trimEnd() + rest));
}

/** A list of tags, each of which is sound by itself, or would be with its end. */
function isOnlyTags(code: string): boolean {
  const lines = code.split('\n').filter((line) => !/^\s*(?:$|\/\/)/.test(line));
  if (lines.length > MOST_PIECES || !lines.every((line) => /^\s*<\w/.test(line))) return false;
  return lines.every((line) => !faultIn(line, 'jsx') || !faultIn(line.replace(/>\s*$/, '/>'), 'jsx'));
}

/** A value is often shown with the semicolon or comma that would follow it. */
function withoutEnding(code: string): string {
  return code.replace(/[;,](?=\s*(?:\/\/.*\s*)?$)/, ' ');
}

/** An element at the margin starts a statement of its own. The offsets stay as they are. */
function separateElements(code: string): string {
  return code.replace(/(?<=\n)\n(?=(?:\/\/.*\n)*<[A-Za-z>])/g, ';');
}

/** Whether the code can be cut, where its brackets are closed, into pieces that are each sound. */
function isSeveralFragments(code: string): boolean {
  const pieces = piecesOf(code);
  if (pieces.length > MOST_PIECES) return false;
  return pieces.every((piece) => isSignature(piece) || (pieces.length > 1 && !furthestFault(piece)));
}

/** Cuts before each line at the margin that stands outside all brackets. */
function piecesOf(code: string): string[] {
  const bare = code.replace(STRING_OR_COMMENT, (found) => (found.startsWith('/') ? ' ' : '"').repeat(found.length));
  const starts = [0];
  let depth = 0;
  for (const { 0: sign, index } of bare.matchAll(/[([{}\])]|\n(?=[^\s.?:|&)\]}])/g)) {
    if (sign !== '\n') depth += '([{'.includes(sign) ? 1 : -1;
    else if (depth === 0 && !bare.slice(lineStart(bare, index), lineEnd(bare, index)).trimEnd().endsWith('='))
      starts.push(index + 1);
  }
  return starts.map((start, at) => code.slice(start, starts[at + 1]));
}

/** `fs.open(path: string, mode?: number): Handle`, in whatever notation. */
function isSignature(piece: string): boolean {
  const bare = piece.replace(STRING_OR_COMMENT, (found) => (found.startsWith('/') ? '' : '""')).trim();
  const head =
    /^(?:(?:export|declare|default|static|async|await|function\*?|new|get|set|const \w+ =)\s+)*[\w$.#]*\s*(?:<[^(]*>)?\(/;
  if (!head.test(bare) || bare.split('(').length !== bare.split(')').length) return false;
  return (
    /\(\s*(?:[\w$]+,\s*)*(?:\.{3})?[\w$]+(?:\??:|\?\s*[,)])|\)\s*(?::|=>)\s*[\w$<{[(]/.test(bare) &&
    !/\)\s*(?:=>\s*)?\{\s*\n/.test(bare)
  );
}

/** Output, prose and shell commands get the label `js` too. A program has brackets, an assignment or an import. */
function looksLikeProgram(bare: string): boolean {
  return /[({=]|^\s*import\s/m.test(bare) && !/^\s*(?:npm|npx|yarn|pnpm|node|deno|bun) [\w-]/m.test(bare);
}
