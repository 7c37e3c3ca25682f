/** Symbols cut down to what a README has room for: a sentence, a call, a plain signature. */
import { oneLine } from '../../markdown/inline.ts';
import { proseLines } from '../../reference/markdown/prose.ts';
import type { ApiParameter, ApiSignature, ApiSymbol } from '../../reference/model.ts';
import { callNotation, ownParameters, parameterName } from '../../reference/notation.ts';
import { instantiatedSignature, withoutBrackets } from '../../reference/type-text.ts';
import { isIdentifier } from './names.ts';

const WIDEST_TYPE = 60;
const WIDEST_TYPE_PARAMETERS = 30;

/** The start of its description, on one line. */
export function summaryOf({ description, signatures }: ApiSymbol, sentences = 1): string {
  const [paragraph = ''] = (description || signatures[0]?.description || '').split(
    /\n\s*\n|(?:^|\n)\s*(?:```|~~~|[-*] |#|\|)/,
  );
  const all = oneLine(proseLines(paragraph.replace(/\s*\n\s*/g, ' '), () => undefined)).split(
    /(?<=[a-z\d)`]\.)(?<!e\.g\.|i\.e\.|etc\.|vs\.) (?=[A-Z])/,
  );
  // What a colon leads up to has been cut off.
  const whole = all.filter((sentence, index) => index === 0 || !sentence.endsWith(':'));
  return whole.slice(0, sentences).join(' ').replace(/:$/, '.');
}

/** Nothing for a type that is too involved to help at a glance. */
export function plainType(type: string | undefined): string | undefined {
  const plain = type?.replace(/import\([^()]*\)\./g, '');
  if (plain === undefined || plain.length <= WIDEST_TYPE) return plain;
  const outline = withoutBrackets(plain);
  if (outline === '_' && plain.startsWith('{')) return 'object';
  if (/^_+ => /.test(outline)) return 'Function';
  if (outline.includes('|')) return plainUnion(plain);
  return /^[\w$.]+_$/.test(outline) && plain.endsWith('>') ? `${outline.slice(0, -1)}<…>` : undefined;
}

function plainUnion(type: string): string | undefined {
  const parts = type.split('|').reduce<string[]>((all, piece) => {
    const isOpen = /[({[<]/.test(withoutBrackets(all.at(-1) ?? ''));
    return isOpen ? [...all.slice(0, -1), `${all.at(-1)}|${piece}`] : [...all, piece];
  }, []);
  const short = parts
    .map((part) => part.trim())
    .map((part) =>
      part.startsWith('{') && withoutBrackets(part) === '_' ? 'object' : /^\(+.*=>.*\)$/.test(part) ? 'Function' : part,
    );
  const text = [...new Set(short)].join(' | ');
  return text.length <= 2 * WIDEST_TYPE ? text : undefined;
}

export function plainSignature(given: ApiSignature): ApiSignature {
  const { typeParameters = '', parameters, returns, ...signature } = instantiatedSignature(given);
  const names = withoutBrackets(typeParameters.slice(1, -1)).match(/(?<=(?:^|, )(?:const )?)(?!const )[\w$]+/g) ?? [];
  return {
    ...signature,
    typeParameters: typeParameters.length > WIDEST_TYPE_PARAMETERS ? `<${names.join(', ')}>` : typeParameters,
    parameters: parameters.filter(({ name, type }) => !name.includes('.') || type !== 'never').map(plainParameter),
    returns: returns && { ...returns, type: plainType(returns.type) },
  };
}

/** That options are empty by default is not worth a table. */
function plainParameter(parameter: ApiParameter): ApiParameter {
  const isEmpty = parameter.default === '{}';
  return {
    ...parameter,
    ...(isEmpty && { default: undefined, optional: true }),
    name: plainName(parameter),
    type: plainType(parameter.type),
  };
}

/** Of overloads that come to read the same, the first. */
export function plainSignatures(signatures: ApiSignature[]): ApiSignature[] {
  const plain = signatures.map(plainSignature);
  const notations = plain.map((each) => callNotation('', each));
  return plain.filter((each, index) => notations.indexOf(callNotation('', each)) === index);
}

/** An underscore only keeps a parameter apart from a variable inside, unless the name is a keyword. */
function plainName({ name }: ApiParameter): string {
  const plain = name.replace(/^_+(?=[a-z])|(?<=[a-z])_+$/, '');
  return isIdentifier(plain) ? plain : name;
}

/** `name(a, b?)` for a function, and the bare name for anything else. */
export function shortCall({ name, kind, signatures: [signature] }: ApiSymbol): string {
  if (!signature || kind === 'type' || kind === 'interface') return name;
  return `${name}(${ownParameters(plainSignature(signature)).map(parameterName).join(', ')})`;
}
