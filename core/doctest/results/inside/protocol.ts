/** What the process that runs examples is told, and what it reports. */
import type { FreeName } from '../../examples/scope.ts';
import type { Binding } from '../../examples/syntax-tree.ts';
import type { Literal } from '../literal.ts';
import type { Stated } from '../stated.ts';

/** The name by which an example's code reaches the runner. */
export const RUNNER = '__readwright';

export interface Request {
  root: string;
  name: string;
  hasExports: boolean;
  /** The package's name in camel case. */
  variable: string;
  programs: Program[];
}

/** One example. */
export interface Program {
  /** The file that holds it, absolute. */
  page: string;
  /** The page is a module, whose exports are in scope. */
  seesPage: boolean;
  free: FreeName[];
  steps: Step[];
  sites: Site[];
  /** The verdicts of a first run in another process, which this run is to confirm. */
  earlier?: Verdict[];
}

/** One statement at the top level. */
export interface Step {
  code: string;
  line: number;
  declares: string[];
  uses: string[];
  /** For an import or `require`, which the runner performs itself. */
  bindings: Binding[];
  /** Known beforehand, so that the step is not run. */
  obstacle?: Obstacle;
}

/** A statement with stated results, at any depth. */
export interface Site {
  step: number;
  /** It is the step itself, and not within it. */
  isTopLevel: boolean;
  claims: Stated[];
}

/** Why code did not come to its end. */
export interface Obstacle {
  reason: string;
  /** It proves the example or the package wrong, where others only keep us from knowing. */
  isFault: boolean;
  /** Where in the package an error was thrown. */
  at?: string;
}

/** What a statement with stated results gave. */
export type Observation =
  /** `changeable` gives the variables that the statement may have changed, and `printed` what it printed. */
  | { kind: 'value'; value: unknown; changeable?: () => unknown[]; printed?: unknown[] }
  | { kind: 'log'; values: unknown[] }
  | { kind: 'error'; error: unknown; obstacle: Obstacle };

export type Verdict =
  | { status: 'true' }
  | { status: 'skipped'; reason: string }
  | { status: 'false'; actual: Literal; error?: undefined }
  | { status: 'false'; error: Obstacle; errorName?: string };

/** One line of the report. A program is named by its index, and has a verdict for each claim of each site. */
export type Message =
  | [kind: 'step', program: number, step: number]
  | [kind: 'ran', program: number, verdicts: Verdict[], isFinal: boolean];

export const skipped = (reason: string): Verdict => ({ status: 'skipped', reason });

export function verdictFor(obstacle: Obstacle): Verdict {
  return obstacle.isFault ? { status: 'false', error: obstacle } : skipped(obstacle.reason);
}
