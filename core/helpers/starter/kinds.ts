/** What a symbol is to the reader of a README. */
import type { ApiSignature, ApiSymbol } from '../../reference/model.ts';
import { isType } from '../../reference/symbols.ts';

/** Whether it exists at run time. */
export function isValue(symbol: ApiSymbol): boolean {
  return symbol.kind === 'namespace' ? symbol.members.some(isValue) : !isType(symbol);
}

/** Whether it is called without `new`. */
export function isCallable(symbol: ApiSymbol): boolean {
  return symbol.kind !== 'class' && symbol.kind !== 'constructor' && !isType(symbol) && symbol.signatures.length > 0;
}

export function isErrorClass({ kind, name }: ApiSymbol): boolean {
  return kind === 'class' && /(?:Errors?|Exception)$/.test(name);
}

/** A second name for a function or class that stands earlier in the same list. */
export function isAlias({ modifiers }: ApiSymbol): boolean {
  return modifiers.includes('alias');
}

/** Whether its authors wrote anything about it. */
export function isDescribed(symbol: ApiSymbol): boolean {
  const { description, signatures, tags } = symbol;
  if (isAlias(symbol)) return false;
  const saysMore = ({ parameters, description: own }: ApiSignature): boolean =>
    own !== '' || parameters.some((each) => each.description);
  return description !== '' || tags.example !== undefined || signatures.some(saysMore);
}
