/** From a target of the sildoc task to a job for the core. */
import fs from 'node:fs';
import path from 'node:path';
import {
  BOOLEAN,
  type Data,
  type Diagnostic,
  type ErrorCode,
  type Result,
  STRING,
  type Target,
  checkOptions,
  fail,
  isPartialName,
  isRecord,
  load,
  warning,
} from '../core/index.ts';
import { encodingOption, gruntSide, runnerFor } from './report.ts';
import { type Mapping, namedSources } from './targets.ts';

interface SildocOptions {
  meta?: Data;
  data?: Data;
  template?: string;
  index?: unknown;
  mainHeading?: unknown;
  check?: boolean;
}

const OBJECT = { expected: 'an object', accepts: isRecord };
const ANY = { expected: '', accepts: () => true };
const RULES = { meta: OBJECT, data: OBJECT, template: STRING, index: ANY, mainHeading: ANY, check: BOOLEAN };

export async function runSildoc(grunt: IGrunt, task: grunt.task.IMultiTask<unknown>): Promise<Result> {
  const warnings: Diagnostic[] = [];
  const warn = (code: ErrorCode, message: string): void => void warnings.push(warning(code, message));
  const options: SildocOptions = checkOptions(task.options<Data>({}), RULES, {
    warn: (found) => void warnings.push(found),
  });
  const { meta, data, template, index = 'none', mainHeading, check } = options;
  if (index !== 'gfm' && index !== 'none')
    warn('bad-option', 'The option "index" can only be "gfm" or "none", so there is no index.');

  const targets = (task.files as Mapping[]).map((mapping): Target => {
    const { src = [], dest } = mapping;
    for (const file of new Set([...namedSources(mapping), ...src]))
      if (!fs.existsSync(file)) warn('missing-file', `There is no file ${file}, so it is skipped.`);
    const sources = src.filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
    for (const file of template ? sources.filter((each) => !isPartialName(each) && each !== template) : [])
      warn('not-a-partial', `${file} is skipped: a partial's name starts with "_".`);
    if (!dest) fail('bad-option', 'This target has sources, but no "dest".');
    if (!template && sources.length === 0) fail('missing-file', `There is no source for ${dest}.`);
    const dialect = load.sildoc().sildocDialect({
      meta: { ...meta, ...data },
      partials: (template ? sources.filter(isPartialName) : []).map((file) => path.resolve(file)),
      topLevel: index !== 'gfm' ? undefined : mainHeading ? 1 : 2,
    });
    return {
      sources: (template ? [template] : sources).map((file) => path.resolve(file)),
      output: path.resolve(dest),
      dialect,
    };
  });
  if (targets.length === 0) {
    grunt.log.verbose.writeln('This target names no files.');
    return { ok: true, documents: [], diagnostics: warnings, hints: [] };
  }
  const result = await runnerFor(
    grunt,
    check,
  )({
    kind: 'targets',
    targets,
    host: gruntSide(grunt),
    options: { cwd: '.', contributing: false, ...encodingOption(grunt) },
  });
  return {
    ...result,
    ok: result.ok && !(check && warnings.length > 0),
    diagnostics: [...warnings, ...result.diagnostics],
  };
}
