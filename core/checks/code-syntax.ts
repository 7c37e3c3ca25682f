/** JavaScript and TypeScript blocks that do not parse. Most blocks in documents are fragments, so this is a hint. */
import { countLines } from '../base/diagnostics.ts';
import type { BuiltInCheck } from './contract.ts';
import { findSyntaxError } from './fragments.ts';

const LANGUAGE = /^\s*(?:[cm]?[jt]s|[jt]sx|javascript|typescript)(?=$|[\s{[,:])/i;
/** Words after the language with which authors say that a block is not meant to compile. */
const NOT_MEANT_TO_PARSE = /\b(?:diff|ignore|invalid|errors?|nocheck|no-?lint|skip)\b/i;

export const findBrokenCode: BuiltInCheck = (_text, { file }) =>
  file.markdown.tokens
    .filter(({ type }) => type === 'fence')
    .flatMap(({ info, content, map }) => {
      if (!map || !LANGUAGE.test(info) || NOT_MEANT_TO_PARSE.test(info)) return [];
      const error = findSyntaxError(content, /^\s*(?:[cm]?ts|typescript)\b/i.test(info));
      if (!error) return [];
      const line = map[0] + 2 + countLines(content, 0, Math.min(error.offset, content.trimEnd().length));
      return { line, message: `This code does not parse: ${error.message}` };
    });
