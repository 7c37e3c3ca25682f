/** One method's heading. */
import { fail } from '../../base/diagnostics.ts';
import { libraries } from '../../base/libraries.ts';
import { BOOLEAN, STRING, integer } from '../../base/option-rules.ts';
import { isRecord, toArray, toText } from '../../base/values.ts';
import { inlineCode } from '../../markdown/escape.ts';
import type { ApiSignature } from '../../reference/model.ts';
import { callNotation } from '../../reference/notation.ts';
import { isHidden, symbolPath } from '../../reference/symbols.ts';
import { instantiatedSignature } from '../../reference/type-text.ts';
import type { HelperCall } from '../context.ts';
import { currentHeadingLevel } from '../heading-level.ts';
import { linkerFor } from './links.ts';
import { readExports } from './sources.ts';

interface Described {
  name: string;
  /** Each is `[name, type]`; a type that ends in `=` is optional. */
  args?: unknown[];
  returns?: string;
  async?: boolean;
  level?: number;
}

export function signature(this: HelperCall, source: unknown, name?: unknown, given?: unknown): string {
  const rules = {
    name: STRING,
    args: { expected: 'a list', accepts: Array.isArray },
    returns: STRING,
    async: BOOLEAN,
    level: integer(1, 6),
  };
  const described = isRecord(source) ? this.options<Described>(source, rules) : undefined;
  const { level = currentHeadingLevel(this) + 1 } =
    described ?? this.options<Pick<Described, 'level'>>(given, { level: rules.level });
  const title = this.text(described ? described.name : name, "a method's name");
  const found = described ? [] : readExports(this, source, true).find(title, toText(source));
  const symbol = found.find(({ signatures }) => signatures.length > 0);
  const shown = described
    ? signatureFrom(described)
    : instantiatedSignature(
        symbol?.signatures.find((each) => !isHidden(each)) ??
          symbol?.signatures[0] ??
          fail('missing-symbol', `${title} is not a function.`),
      );
  const text = callNotation(`${shown.async ? 'async ' : ''}${title}`, shown, false);
  if (symbol)
    linkerFor(this, [
      {
        names: [symbolPath(title)],
        title: text,
        anchor: libraries.slugger().slug(text),
        file: symbol.file,
        line: symbol.line,
      },
    ]);
  return this.traced(this.atTag(`${'#'.repeat(Math.min(level, 6))} ${inlineCode(text)}`), 'block');
}

function signatureFrom({ args = [], returns, async }: Described): ApiSignature {
  const typeOf = (type: unknown): string =>
    isRecord(type)
      ? `{ ${Object.entries(type)
          .map(([key, value]) => `${key}: ${typeOf(toArray(value)[0])}`)
          .join(', ')} }`
      : toText(type);
  const parameters = args.map((arg) => {
    const [name = '', type = ''] = toArray(arg).map(typeOf);
    return {
      name: name.replace(/^\.\.\.|[=?]$/g, ''),
      type: type.replace(/=$/, ''),
      description: '',
      optional: /[=?]$/.test(name) || type.endsWith('='),
      rest: name.startsWith('...'),
    };
  });
  return {
    description: '',
    parameters,
    returns: returns ? { type: returns, description: '' } : undefined,
    throws: [],
    async,
  };
}
