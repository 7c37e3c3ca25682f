/** A package's test files, and the cases in them. */
import path from 'node:path';
import type { Data } from '../../../base/contract.ts';
import { quietly } from '../../../base/values.ts';
import type { Files } from '../../../files/files.ts';
import { globAll } from '../../../files/glob.ts';
import { entryPointFor, isScript, resolveScript } from '../../../package/entry-points.ts';
import { parseSource } from '../../../reference/source/parse.ts';
import type { MainExport } from '../main-export.ts';
import { type TestCase, casesIn } from './test-cases.ts';
import { TestImports } from './test-imports.ts';

export interface TestFile {
  file: string;
  text: string;
  cases: TestCase[];
}

const TEST_FILES = [
  'test{,s}.*',
  '{test,tests,__tests__,spec}/{,unit/}*.*',
  '{,src/,lib/,src/__tests__/}*.{test,tests,spec}.*',
];
const MOST_FILES = 20;
const GENERAL = /(?:^|\/)(?:tests?|index|main|basics?|api|simple)\./;
/** The source of the entry point, or another build of it. */
const OTHER_ENTRY = /^(?:src|source|dist|cjs|esm)(?:\/index(?:\.\w+)?)?$/;

/** Those with a general name first. */
export function testFiles(files: Files, manifest: Data, exported: MainExport): TestFile[] {
  const entry = entryPointFor(files, manifest, exported.specifier);
  return globAll(files, TEST_FILES)
    .filter(isScript)
    .map((file) => files.name(file))
    .toSorted((a, b) => Number(GENERAL.test(b)) - Number(GENERAL.test(a)))
    .slice(0, MOST_FILES)
    .map((file) => {
      const text = quietly(() => files.read(file)) ?? '';
      const program = quietly(() => parseSource(file, text).program);
      const isEntry = (specifier = ''): boolean => {
        if (!specifier.startsWith('.')) return specifier === exported.specifier;
        const wanted = files.resolve(path.dirname(file), specifier);
        if (wanted === files.root || OTHER_ENTRY.test(files.name(wanted))) return true;
        return entry?.files.includes(resolveScript(files, wanted) ?? wanted) ?? false;
      };
      return { file, text, cases: program ? casesIn(program, new TestImports(exported.values, isEntry)) : [] };
    });
}
