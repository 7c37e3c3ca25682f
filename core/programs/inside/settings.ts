/** What the code that we load into a Node program is told, and what it reports. */
export const SETTINGS_VARIABLE = 'READWRIGHT_RUN';
export const REPORT_DESCRIPTOR = 3;

export interface ProgramSettings {
  /** The project, which the program may import by name. */
  root: string;
  name: string;
  hasExports: boolean;
  /** The program's first file goes through the loader of ES modules. */
  needsHooks: boolean;
  /** A scratch file, and the file from which its imports are resolved. */
  standIn?: [scratch: string, original: string];
  /** Report what the program depends on. */
  traces: boolean;
}

export type Aspect = 'content' | 'entries' | 'stats' | 'presence';

/** One line of a report, as JSON. */
export type Report =
  | [Aspect, path: string]
  | ['module', path: string]
  | ['request', specifier: string, from: string]
  | ['variable', name: string]
  | ['environment']
  | ['unaccountable', what: string]
  | ['result', value: unknown];

export function parseReports(text = ''): Report[] {
  return text.split('\n').flatMap((line): Report[] => {
    try {
      return line === '' ? [] : [JSON.parse(line) as Report];
    } catch {
      return [['unaccountable', 'a damaged report']];
    }
  });
}
