/** From flags to the core's options. */
import {
  FORMAT_ENDINGS,
  type Format,
  type Host,
  type Options,
  type ProjectRequest,
  type Stages,
  didYouMean,
} from '../core/index.ts';
import { UsageError } from './arguments.ts';
import type { Flags } from './flags.ts';
import { noteListener, progressListener } from './progress.ts';

export function requestFrom(flags: Flags, host: Host = {}): ProjectRequest {
  // Whatever reports the result resolves its paths from `flags.cwd`.
  const onMove = (root: string): void => void (flags.cwd = root);
  return {
    options: optionsFrom(flags),
    host: { onProgress: progressListener(flags), onNote: noteListener(flags), onMove, ...host },
  };
}

export function optionsFrom(flags: Flags): Options {
  const { cwd, config, strict, force, jobs, format, title, style, header, footer } = flags;
  const formats = Object.keys(FORMAT_ENDINGS);
  if (jobs !== undefined && !/^[1-9]\d*$/.test(jobs))
    throw new UsageError(`--jobs needs a whole number from 1 up, not "${jobs}".`);
  if (format !== undefined && !formats.includes(format))
    throw new UsageError(
      `There is no format "${format}".${didYouMean(format, formats)} There are: ${formats.join(', ')}.`,
    );
  return {
    cwd,
    config,
    strict,
    force,
    format: format as Format | undefined,
    page: { title, style, header, footer },
    jobs: jobs ? Number(jobs) : undefined,
    cache: flags['no-cache'] ? false : undefined,
  };
}

/** `strip-comments` is `stripComments`. A value is JSON if it can be, and text otherwise; a list needs only commas. */
export function stagesFrom({ stage = [] }: Flags): Stages {
  const entries = stage.map((given) => {
    const [, written = '', value = 'true'] = /^([^=]*)(?:=(.*))?$/s.exec(given) ?? [];
    const name = written.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase());
    const isList = ['keep', 'drop', 'shift'].includes(name) && value.includes(',');
    return [
      name,
      isList
        ? value
            .replace(/^\[|\]$/g, '')
            .split(',')
            .map(parsed)
        : parsed(value),
    ];
  });
  return Object.fromEntries(entries) as Stages;
}

function parsed(value: string): unknown {
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}
