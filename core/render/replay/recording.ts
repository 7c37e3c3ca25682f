/** A call to the user's own code, and what the journal keeps of it. */
import type { Data, Place } from '../../base/contract.ts';
import type { Change } from './mirror.ts';

export type Outcome = { value: unknown } | { error: unknown };

/** The template's side of a request. */
export type Perform = (args: unknown[]) => unknown;

/** Makes a request of the template's side. `label` says what kind it is. */
export type Ask = (label: string, args: unknown[], perform: Perform) => unknown;

export interface PrintingTag {
  code: string;
  scope: Data;
  /** As in `HelperTable`. Only for the call of a helper. */
  isPure?: (helper: string) => boolean;
}

export interface OutsideCall<Context> {
  /** Says which function is called, and where. */
  label: string;
  place: Place;
  name: string;
  args: unknown[];
  /** The user's function, whose source is examined if it waits. */
  code: Function | undefined;
  /** The tag whose own expression makes the call, if that tag prints. */
  printed: PrintingTag | undefined;
  /** Whether the caller is a helper of the user's that would take a promise in place of the result. */
  isAwaited?: () => boolean;
  /** What requests are answered from. Every pass brings its own. */
  context: Context;
  /** Runs work with the template at the place of this call, where it no longer is once the call has awaited. */
  resume: (work: () => unknown) => unknown;
  run: (args: unknown[], ask: Ask, context: () => Context) => unknown;
}

export interface Request {
  label: string;
  changes: Change[];
  args: unknown[];
  perform: Perform;
  answer: string;
  /** The outside counterparts of the objects in the answer. */
  sent: object[];
}

export interface Recording {
  context: unknown;
  /** The outside counterparts of the objects in the arguments. */
  sent: object[];
  requests: Request[];
  /** Undefined while the call is pending, and if it was cut short. */
  ending?: { changes: Change[]; outcome: Outcome };
  /** It changed an instance of a class, which a later pass cannot do again. */
  isIncomplete?: boolean;
}
