/** Which of many exports a newcomer needs first. It is a guess, so it only decides what is shown at length. */
import type { ApiSymbol } from '../../reference/model.ts';
import { isAlias, isCallable, isErrorClass } from './kinds.ts';

const USUAL_NAME = /^(?:parse|stringify|compile|render|format|load)$/;
const MANY_MEMBERS = 10;
const MOST_LEADING = 3;

export function isFactory({ name }: ApiSymbol): boolean {
  return /^(?:create|make)(?![a-z])/.test(name);
}

/** Functions with the usual names, then the largest class, then factories. Often there are none. */
export function prominentAmong(symbols: ApiSymbol[]): ApiSymbol[] {
  const own = symbols.filter((symbol) => !isAlias(symbol));
  const functions = own.filter(isCallable);
  const classes = own
    .filter((symbol) => symbol.kind === 'class' && !isErrorClass(symbol) && symbol.members.length >= MANY_MEMBERS)
    .toSorted((a, b) => b.members.length - a.members.length);
  return [
    ...functions.filter(({ name }) => USUAL_NAME.test(name)),
    ...classes.slice(0, 1),
    ...functions.filter(isFactory),
  ].slice(0, MOST_LEADING);
}
