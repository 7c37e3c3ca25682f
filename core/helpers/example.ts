import path from 'node:path';
import { applyEdits } from '../base/traced.ts';
import { once, toText } from '../base/values.ts';
import { isWithin } from '../files/files.ts';
import { entryPoints, isScript, resolveScript } from '../package/entry-points.ts';
import { selectSnips, withoutBlankEnds } from '../reference/source/excerpt.ts';
import { specifiersIn } from '../reference/source/imports.ts';
import { parseSource } from '../reference/source/parse.ts';
import type { HelperCall } from './context.ts';
import { CODE_RULES, type CodeOptions, chooseLines, readSource, showLines } from './code.ts';

export function example(this: HelperCall, given: unknown, second?: unknown): string {
  const options = this.options<CodeOptions>(second, CODE_RULES);
  const named = this.files.resolve(this.text(given, 'a path'));
  const file = resolveScript(this.files, named) ?? named;
  const source = readSource(this, file);
  const lines = chooseLines(this, file, isScript(file) ? withPublicImports(this, file, source) : source, options);
  const isWhole = (options.lines ?? options.region ?? options.symbol) === undefined;
  return showLines(this, file, withoutBlankEnds(isWhole ? selectSnips(lines, this.files.name(file)) : lines), options);
}

function withPublicImports(call: HelperCall, file: string, source: string): string {
  const { files, project } = call;
  const name = toText(project.manifest.name);
  const folder = path.dirname(file);
  // A file that is exported by name is imported by that name, even if a pattern also matches it.
  const entries = once(() =>
    entryPoints(files, project.manifest).toSorted((a, b) => Number(a.key.includes('*')) - Number(b.key.includes('*'))),
  );
  const publicName = (specifier: string): string | undefined => {
    const wanted = path.resolve(folder, specifier);
    if (wanted === files.root) return name;
    const target = resolveScript(files, wanted) ?? wanted;
    const entry = entries().find((each) => each.files.includes(target));
    if (entry) return entry.specifier;
    // The example's own neighbours are part of the example.
    if (!isWithin(files.root, target) || (folder !== files.root && isWithin(folder, target))) return undefined;
    if (!project.manifest.exports) return `${name}/${files.name(wanted)}`;
    call.warn(`${files.name(file)} imports ${specifier}, which package.json does not export.`, 'not-exported');
    return undefined;
  };
  const edits = specifiersIn(parseSource(files.name(file), source).program).flatMap(({ value, start, end }) => {
    const text = name && /^\.\.?(?:\/|$)/.test(value) && publicName(value);
    return text ? { start, end, text } : [];
  });
  return applyEdits(source, edits);
}
