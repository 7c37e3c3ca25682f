/** Symbols written as TypeScript would declare them. */
import type { ApiParameter, ApiSignature, ApiSymbol } from './model.ts';
import { instantiatedSignature } from './type-text.ts';

const WIDEST_LINE = 90;
const WIDEST_TYPE_PARAMETERS = 70;

/** `lruCache` for an `LRUCache`. */
export function instanceOf(type: string): string {
  return type.replace(/^\p{Lu}+(?!\p{Ll})|^./u, (start) => start.toLowerCase());
}

export function ownParameters({ parameters }: ApiSignature): ApiParameter[] {
  return parameters.filter(({ name }) => !/[.[]/.test(name));
}

export function parameterName({ name, rest, optional }: ApiParameter): string {
  return rest ? `...${name}` : `${name}${optional ? '?' : ''}`;
}

function parameterList(signature: ApiSignature): string[] {
  return ownParameters(signature).map(
    (parameter) => parameterName(parameter) + (parameter.type ? `: ${parameter.type}` : ''),
  );
}

export function callNotation(head: string, signature: ApiSignature, wraps = true): string {
  const opening = `${head}${signature.typeParameters ?? ''}(`;
  const closing = `)${signature.returns?.type ? `: ${signature.returns.type}` : ''}`;
  const parameters = parameterList(signature);
  const line = opening + parameters.join(', ') + closing;
  if (!wraps || line.length <= WIDEST_LINE || parameters.length === 0) return line;
  return `${opening}\n${parameters.map((parameter) => `  ${parameter}`).join(',\n')}\n${closing}`;
}

/** A long list of type parameters gets a line for each. */
export function withStackedTypeParameters<Generic extends { typeParameters?: string }>(generic: Generic): Generic {
  const { typeParameters = '' } = generic;
  if (typeParameters.length <= WIDEST_TYPE_PARAMETERS) return generic;
  let depth = 0;
  const stacked = typeParameters.slice(1, -1).replace(/'[^']*'|"[^"]*"|=>|, |[<([{}\])>]/g, (token) => {
    if (token.length === 1) depth += '<([{'.includes(token) ? 1 : -1;
    return token === ', ' && depth === 0 ? ',\n  ' : token;
  });
  return stacked.includes('\n') ? { ...generic, typeParameters: `<\n  ${stacked}\n>` } : generic;
}

export function arrowNotation(signature: ApiSignature): string {
  return `${signature.typeParameters ?? ''}(${parameterList(signature).join(', ')}) => ${signature.returns?.type ?? 'void'}`;
}

export function typeOfMember({ type, signatures: [signature] }: ApiSymbol): string | undefined {
  return type ?? (signature && arrowNotation(instantiatedSignature(signature)));
}

/** The words before a function's name. */
export function callHead({ kind, name, modifiers }: ApiSymbol, signature: ApiSignature, owner?: ApiSymbol): string {
  const words = modifiers.filter((modifier) => ['protected', 'private', 'static', 'abstract'].includes(modifier));
  if (kind === 'constructor') return [...words, 'new', owner?.name ?? name].join(' ');
  const isFunction = kind === 'function';
  const star = signature.generator ? '*' : '';
  const marked = `${isFunction ? '' : star}${name}${modifiers.includes('optional') ? '?' : ''}`;
  return [
    ...(modifiers.includes('default') ? ['export default'] : words),
    signature.async && 'async',
    isFunction && `function${star}`,
    marked,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A member's name with its modifiers, such as `static readonly size?`. */
export function memberLabel({ name, modifiers }: ApiSymbol): string {
  const words = modifiers.filter((word) => ['static', 'protected', 'private', 'abstract', 'readonly'].includes(word));
  return [...words, modifiers.includes('optional') ? `${name}?` : name].join(' ');
}

/** The declaration of anything but a function; empty where it would only repeat the heading. */
export function declarationOf(symbol: ApiSymbol): string {
  const { kind, name, typeParameters = '', type, value, modifiers, members, signatures } = symbol;
  const clauses = (['extends', 'implements'] as const)
    .map((word) => (symbol[word]?.length ? ` ${word} ${symbol[word].join(', ')}` : ''))
    .join('');
  const prefix = `${modifiers.includes('default') ? 'export default ' : ''}${modifiers.includes('abstract') ? 'abstract ' : ''}`;
  if (kind === 'class') return `${prefix}class ${name}${typeParameters}${clauses}`;
  if (kind === 'interface')
    return typeParameters || clauses || members.length === 0 ? `interface ${name}${typeParameters}${clauses}` : '';
  if (kind === 'type') {
    const meaning = type ?? (signatures[0] && arrowNotation({ ...signatures[0], typeParameters: undefined }));
    if (meaning) return `type ${name}${typeParameters} =${/^[|&]/.test(meaning) ? '\n  ' : ' '}${meaning}`;
    return typeParameters && `type ${name}${typeParameters}`;
  }
  if (kind === 'enum' || kind === 'namespace' || (type === undefined && value === undefined)) return '';
  const head = kind === 'property' ? memberLabel(symbol) : `${kind === 'variable' ? 'let' : 'const'} ${name}`;
  return `${head}${type ? `: ${type}` : ''}${value && !hasProseDefault(symbol) ? ` = ${value}` : ''}`;
}

/** A `@default` may be a sentence in Markdown, such as "`true` in a terminal", and then it is no code. */
export function hasProseDefault({ value, tags }: ApiSymbol): boolean {
  return tags.default !== undefined && value !== undefined && isProse(value);
}

export function isProse(value: string): boolean {
  return /^(?:[\p{L}\d ,]*`[^`]+`(?: |,|$)|\[[^\]]+\]\([^\s)]+\))/u.test(value) && !/^`[^`]*`$/.test(value);
}

/** A question mark has said that already. */
export function withoutUndefined(type: string | undefined): string | undefined {
  return type?.includes('=>') ? type : type?.replace(/ \| undefined$/, '');
}

/** JSDoc and types.xml give a rest parameter the type of one item, where TypeScript and the model give that of the list. */
export function listOf(item: string): string {
  return /^[\w.$]+$/.test(item) ? `${item}[]` : `Array<${item}>`;
}

export function itemOf(list: string): string {
  return list.replace(/^Array<(.*)>$|^([\w.$]+)\[\]$/s, '$1$2');
}
