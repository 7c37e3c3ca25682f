import path from 'node:path';
import { toSlashes } from '../files/files.ts';
import type { Diagnostic } from './contract.ts';
import { formatPlace } from './diagnostics.ts';

/** The workflow command that shows a diagnostic in a pull request. Outside GitHub Actions there is none. */
export function annotationFor(diagnostic: Diagnostic, root = '.'): string | undefined {
  const { GITHUB_ACTIONS, GITHUB_WORKSPACE } = process.env;
  if (GITHUB_ACTIONS !== 'true') return undefined;
  const { severity, code, message, file, line, column, detail, trace = [] } = diagnostic;
  const inWorkspace = file && toSlashes(path.relative(GITHUB_WORKSPACE ?? '.', path.resolve(root, file)));
  const properties = Object.entries({ file: inWorkspace, line, col: column, title: `readwright ${code}` })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  const text = [message, ...trace.map((place) => `from ${formatPlace(place)}`), ...(detail ? [detail] : [])].join('\n');
  return `::${severity} ${properties.join(',')}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
