/** The script that is made of a test's JavaScript or TypeScript blocks. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { quietly } from '../../base/values.ts';
import { hasModuleSyntax, withCommonJsNames } from '../../programs/inside/typescript.ts';
import { parseSource } from '../../reference/source/parse.ts';

const IMPORT_LINE = /^(?:import .* from ['"][^'"]*['"]|(?:const|let|var) [^=]*= require\([^()]*\));?$/;

/** `page` is the Markdown file, where the code is to believe that it is. No line moves. */
export function scriptOf(given: string, languages: string[], page: string): { ending: string; source: string } {
  const code = withoutRepeatedImports(given);
  const isTypeScript = languages.some((name) => /ts|typescript/.test(name));
  const parsed = quietly(() => parseSource(isTypeScript ? 'block.ts' : 'block.js', code));
  const isModule =
    languages.includes('mjs') ||
    (parsed ? parsed.program.sourceType === 'module' : hasModuleSyntax(code) || /\bawait\b/.test(code));
  const located = placePrefix(code, isModule, page) + code;
  return {
    ending: isTypeScript ? typeScriptEnding(languages) : isModule ? 'mjs' : 'cjs',
    source: isModule && !isTypeScript ? withCommonJsNames(located) : located,
  };
}

/** For plain `ts`, the package's `type` and tsconfig.json decide the format, as they do under tsx. */
function typeScriptEnding(languages: string[]): string {
  return ['tsx', 'mts', 'cts'].find((ending) => languages.includes(ending)) ?? 'ts';
}

/** A block that continues another often repeats its imports, so that it can be read alone. */
function withoutRepeatedImports(code: string): string {
  const seen = new Set<string>();
  const isRepeat = (line: string): boolean => seen.size === seen.add(line.replace(/;$/, '')).size;
  return code
    .split('\n')
    .map((line) => (IMPORT_LINE.test(line) && isRepeat(line) ? '' : line))
    .join('\n');
}

function placePrefix(code: string, isModule: boolean, page: string): string {
  const place = { dirname: path.dirname(page), filename: page };
  const names = Object.entries(place)
    .filter(([name]) => code.includes(`__${name}`) && !new RegExp(`\\b(?:const|let|var)\\s+__${name}\\b`).test(code))
    .map(([name, value]) => `var __${name} = ${JSON.stringify(value)};`);
  const meta = JSON.stringify({ ...place, url: pathToFileURL(page).href });
  return names.join('') + (isModule && code.includes('import.meta') ? `Object.assign(import.meta, ${meta});` : '');
}
