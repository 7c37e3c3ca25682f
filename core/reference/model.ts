/** What every reader gives and every renderer takes. These types are public, so they depend on nothing else. */

export type SymbolKind =
  | 'function'
  | 'class'
  | 'constant'
  | 'variable'
  | 'interface'
  | 'type'
  | 'enum'
  | 'namespace'
  | 'constructor'
  | 'method'
  | 'property'
  | 'import';

export interface ApiParameter {
  /** A nested option has a dotted name, such as `options.width`. */
  name: string;
  type?: string;
  description: string;
  optional?: boolean;
  rest?: boolean;
  /** As source code. */
  default?: string;
}

export interface ApiSignature {
  /** What an overload's own comment says. */
  description: string;
  /** With its angle brackets. */
  typeParameters?: string;
  parameters: ApiParameter[];
  returns?: { type?: string; description: string };
  throws: { type?: string; description: string }[];
  async?: boolean;
  generator?: boolean;
  /** The tags of an overload's own comment, such as `deprecated`. */
  tags?: Record<string, string[]>;
  /** For a signature that a generic type declares: what that type's parameters stand for here, such as `{ T: 'string' }`. */
  typeArguments?: Record<string, string>;
}

/** An export, or a member of one. Descriptions are Markdown, and types are written as in the source. */
export interface ApiSymbol {
  name: string;
  kind: SymbolKind;
  description: string;
  /** From the project root. */
  file: string;
  line: number;
  /** One for each overload. */
  signatures: ApiSignature[];
  members: ApiSymbol[];
  /** Every tag of its comment, such as `example`, `deprecated`, `since` and `see`, with each one's text. */
  tags: Record<string, string[]>;
  /** Such as `static`, `readonly`, `optional`, `abstract`, `protected`, `private` and `default`. */
  modifiers: string[];
  type?: string;
  /** A constant's value, or a property's default, as source code. */
  value?: string;
  typeParameters?: string;
  extends?: string[];
  implements?: string[];
  /** From types.xml: what stands before the name and a dot. */
  namespace?: string;
  /** From types.xml: the type in Closure's spelling. */
  closureType?: string;
  /** From types.xml: where it is documented. */
  link?: string;
}
