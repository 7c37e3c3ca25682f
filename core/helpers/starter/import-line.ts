/** The line with which a user imports some of a package's exports. */
import type { Data } from '../../base/contract.ts';
import { quietly, toText } from '../../base/values.ts';
import type { Files } from '../../files/files.ts';
import { entryPointFor } from '../../package/entry-points.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { isType, isWholeExport } from '../../reference/symbols.ts';
import { identifierFor, shortName } from './names.ts';

export interface Importing {
  /** What users import. */
  specifier: string;
  /** It is shown with `import`, and not with `require`. */
  asModule: boolean;
  /** `require` gives an object that holds the default export, as a compiler writes it. */
  wrapsDefault: boolean;
}

/** By what works in Node, which does not read the field `module` and finds few named exports in CommonJS. */
export function importing(files: Files, manifest: Data, specifier: string, main: ApiSymbol | undefined): Importing {
  const isModule =
    manifest.type === 'module' || /"import"|\.mjs"/.test(JSON.stringify([manifest.exports, manifest.main]));
  if (isModule || !main?.modifiers.includes('default')) return { specifier, asModule: isModule, wrapsDefault: false };
  const entry = entryPointFor(files, manifest, toText(manifest.name));
  const script = entry?.files.find((file) => /\.c?js$/.test(file));
  const code = (script && quietly(() => files.read(script))) ?? '';
  const wrapsDefault = code.includes('__esModule') && !/\bmodule\.exports ?= ?(?!\w*\(\w*(?:_exports)?\);)/.test(code);
  return { specifier, asModule: !wrapsDefault, wrapsDefault };
}

function statement({ specifier, asModule }: Importing, binding: string): string {
  return asModule ? `import ${binding} from '${specifier}';` : `const ${binding} = require('${specifier}');`;
}

export function namespaceName({ specifier }: Importing): string {
  return identifierFor(shortName(specifier), specifier);
}

export function namespaceImport(way: Importing, name = namespaceName(way)): string {
  return statement(way, way.asModule ? `* as ${name}` : name);
}

export function importLine(way: Importing, symbols: ApiSymbol[]): string {
  if (!way.specifier || symbols.length === 0) return '';
  const whole = symbols.find(isWholeExport);
  const names = [...new Set(symbols.filter((symbol) => symbol !== whole).map(({ name }) => name))];
  const isWrapped = whole !== undefined && way.wrapsDefault && !way.asModule;
  const listed = isWrapped ? [`default: ${whole.name}`, ...names] : names;
  const bindings = [whole && !isWrapped ? whole.name : [], listed.length > 0 ? `{ ${listed.join(', ')} }` : []].flat();
  if (symbols.every(isType)) return statement({ ...way, asModule: true }, `type ${bindings.join(', ')}`);
  return (way.asModule ? [bindings.join(', ')] : bindings).map((binding) => statement(way, binding)).join('\n');
}
