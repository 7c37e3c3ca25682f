import type { ApiSymbol } from '../model.ts';
import type { Located } from '../modules/scope.ts';

/** The types that a symbol may take members or words from. They are kept only while source is being read. */
export interface Relations {
  /** What it extends. */
  bases?: Located[];
  /** What it implements. */
  interfaces?: Located[];
  /** The type that an alias stands for, or that a value has. */
  shape?: Located;
}

const RELATIONS = Symbol('relations');

type Related = ApiSymbol & { [RELATIONS]?: Relations };

export function relationsOf(symbol: Related): Relations {
  return symbol[RELATIONS] ?? {};
}

export function hasRelations(symbol: ApiSymbol): boolean {
  return RELATIONS in symbol;
}

export function withRelations(symbol: ApiSymbol, relations: Relations): ApiSymbol {
  return { ...symbol, [RELATIONS]: relations } as Related;
}

export function withoutRelations({ [RELATIONS]: _relations, ...symbol }: Related): ApiSymbol {
  return symbol;
}
