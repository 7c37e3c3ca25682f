/** The symbols of one file, for the library. */
import { fail } from '../base/diagnostics.ts';
import { projectFiles } from '../config/project.ts';
import type { ApiSymbol } from '../reference/model.ts';
import { ApiReader } from '../reference/reader/read.ts';
import { withoutHidden } from '../reference/symbols.ts';
import { parseTypesXml } from '../reference/xml/types-xml.ts';

export function readSymbols(file: string, options: { cwd?: string; private?: boolean }): ApiSymbol[] {
  const symbols = new ApiReader(projectFiles(options), '', (message) => fail('missing-file', message)).read([file]);
  return options.private ? symbols : withoutHidden(symbols);
}

export function readXmlSymbols(text: string, file: string): ApiSymbol[] {
  return parseTypesXml(text.replace(/^\uFEFF|\r(?=\n)/g, ''), file).symbols;
}
