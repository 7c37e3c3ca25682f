/** A table of a command's flags. */
import type { Data } from '../../base/contract.ts';
import { fail } from '../../base/diagnostics.ts';
import { isRecord, kindOf, toText } from '../../base/values.ts';
import { readDataFile } from '../../files/data-file.ts';
import { inlineCode } from '../../markdown/escape.ts';
import { proseLines } from '../../reference/markdown/prose.ts';
import { tableOf } from '../../reference/markdown/tables.ts';
import { bodyOf, hasFlag, parseLenientXml } from '../../reference/xml/lenient-xml.ts';
import type { HelperCall } from '../context.ts';

export function args(this: HelperCall, source: unknown): string {
  const rows = flagsOf(this, source).map((flag) => {
    const name = toText(flag.name).replace(/^--/, '');
    const placeholder =
      toText(flag.value ?? flag.valueName) ||
      (flag.type === 'string' || flag.type === 'number' ? `<${flag.type === 'number' ? 'n' : 'value'}>` : '');
    const written = inlineCode(flag.command || flag.positional ? name : `--${name} ${placeholder}`.trim());
    const short = toText(flag.short ?? flag.alias).replace(/^-/, '');
    const description = proseLines(toText(flag.description ?? flag.desc ?? flag.describe), () => undefined);
    return [
      flag.toc ? toText(this.call('anchor', written)) : written,
      short && inlineCode(`-${short}`),
      [description, flag.multiple && 'May be repeated.'].filter(Boolean).join(' '),
      inlineCode(typeof flag.default === 'object' ? JSON.stringify(flag.default) : toText(flag.default)),
    ];
  });
  return this.traced(
    this.escapeForMdx(this.atTag(tableOf(['Argument', 'Short', 'Description', 'Default'], rows))),
    'block',
  );
}

function flagsOf({ files }: HelperCall, source: unknown): Data[] {
  if (typeof source === 'string' && /\.xml$/i.test(source)) return xmlFlags(files.read(source), files.name(source));
  const given = typeof source === 'string' ? readDataFile(files, source) : source;
  if (Array.isArray(given) && given.every(isRecord)) return given;
  if (!isRecord(given)) fail('bad-argument', `_.args needs an object of flags or a path, but got ${kindOf(given)}.`);
  // The whole of what parseArgs takes, unless `options` is itself a flag.
  const flags = isRecord(given.options) && Object.values(given.options).every(isRecord) ? given.options : given;
  return Object.entries(flags).map(([name, flag]) => ({ name, ...(isRecord(flag) ? flag : { description: flag }) }));
}

function xmlFlags(text: string, file: string): Data[] {
  const [root] = parseLenientXml(text, file, ['arguments', 'arg']).filter(({ name }) => name === 'arguments');
  if (!root) fail('bad-xml', 'This file has no <arguments> element.', { file, line: 1 });
  return root.children.map((arg) => {
    if (!arg.attributes.get('name')) fail('bad-xml', 'This <arg> has no "name".', { file, line: arg.line });
    const switches = ['command', 'toc', 'multiple'].map((name) => [name, hasFlag(arg, name)]);
    return { ...Object.fromEntries([...arg.attributes, ...switches]), description: bodyOf(arg) };
  });
}
