/** What the code that we load into a Node program is told, and what it reports. */
export const SETTINGS_VARIABLE = 'READWRIGHT_RUN';
export const REPORT_DESCRIPTOR = 3;

export interface ProgramSettings {
  /** The project, which the program may import by name. */
  root: string;
  name: string;
  hasExports: boolean;
  /** The user's first file. A forked process finds its own. */
  entry?: string;
  /** The program started in TypeScript. One that starts in JavaScript runs as under Node, except for its TypeScript. */
  isTypeScript: boolean;
  /** Set within the program: its main file, if we compile that to CommonJS. */
  mainCommonJs?: string;
  /** Set within the program: its first file has to be an ES module, though its package is not, and so are its imports. */
  prefersModules?: boolean;
  /** The program's first file goes through the loader of ES modules. */
  needsHooks: boolean;
  /** A scratch file, and the file from which its imports are resolved. */
  standIn?: [scratch: string, original: string];
  /** Report what the program depends on. */
  traces: boolean;
}

export type Aspect = 'content' | 'entries' | 'stats' | 'presence';

/** A regular expression for the entries of a folder that matter, if not all do. */
export type NamePattern = [source: string, flags: string];

/** One line of a report, as JSON. */
export type Report =
  | [Aspect, path: string, names?: NamePattern]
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
