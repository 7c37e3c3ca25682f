/** What a built-in helper is, and what it gets as `this`. The renderer implements it. */
import type { Clock } from '../base/clock.ts';
import type { Data, Helper, HelperContext, Place } from '../base/contract.ts';
import type { ErrorCode } from '../base/error-codes.ts';
import type { Traced } from '../base/traced.ts';
import type { Project } from '../config/project.ts';
import type { Files } from '../files/files.ts';
import type { Markdown } from '../markdown/parse.ts';

/** `lines` are indented to stay in a list item or quote. A `block`, such as a fence, also shares no line with other text. */
export type Shape = 'inline' | 'lines' | 'block';

/** Slow work, such as a program, that a built-in helper needs the result of. */
export interface Task<Value> {
  /** Everything that the result depends on. */
  key: unknown[];
  /** It may change what later tags see, so it runs after all earlier work and before all later work. */
  isSerial: boolean;
  start: () => Promise<Value>;
  /** The same work without a promise, for when a user's helper is waiting for it. */
  runBlocking: () => Value;
}

/** Where in the templates a call stands. */
export interface Position {
  /** The tag is in a code block. */
  inCode: boolean;
  /** Whether the headings of the enclosing partial were shifted. Undefined outside partials. */
  shifted: boolean | undefined;
  /** The templates that are being rendered, outermost first. */
  openFiles: string[];
}

/** The public context, and what only built-in helpers need: exact origins, partials, programs and the draft. */
export interface HelperCall extends HelperContext {
  readonly files: Files;
  readonly project: Project;
  readonly clock: Clock;
  /** `path` is the document's, absolute. `merged` is package.json, metadata and front matter, not to be changed. */
  readonly state: { readonly path: string; readonly merged: Data };
  readonly site: { readonly place: Place };
  readonly position: Position;
  /** True while this call's arguments may hold a table of contents that is not known yet. */
  readonly lacksContents: boolean;

  warn: (message: string, code?: ErrorCode) => void;
  /** Reports something that rests on a guess. It never fails a run. */
  hint(code: ErrorCode, message: string, place?: Place): void;
  /** An argument that has to be a string. `meaning` completes the error "_.name needs …". */
  text(value: unknown, meaning: string): string;
  fence(code: Traced | string, language?: string): string;
  /** Text whose origin is this call's tag. */
  atTag(text: string): Traced;
  /** Hands text to the template without losing its origins. */
  traced(traced: Traced, shape?: Shape): string;
  /** As `escapeMdx`, for traced text. */
  escapeForMdx(traced: Traced): Traced;
  /** Parses text as the kind of document that is being built: Markdown or MDX. */
  parse(text: string): Markdown;

  /**
   * The previous render of this document, or undefined the first time. Calling this makes the document render again
   * until its headings stay the same. `isShown: false` says that the result only steers this helper.
   */
  draft(settings?: { isShown: boolean }): Markdown | undefined;
  /**
   * All that the open templates have printed before this call, outermost first. Earlier tags are waited for. Each
   * template is one object throughout a pass, and its pieces only grow.
   */
  printedSoFar(): Pick<Traced, 'pieces'>[];
  /** The document's text before this call: any earlier sources, and then `printedSoFar`. */
  textAbove(): string;
  /** Fails once the document is finished, unless it is rendered again: this draft may lack what the next one has. */
  failIfDraftHolds(code: ErrorCode, message: string): void;
  /** Says that the result depends on the other documents of the build. Gives a name for this call that lasts across renders. */
  linkToOtherDocuments(): string;

  /** A file rendered as a template, with its links rebased. `shift` moves its headings one level down. */
  renderFile(file: string, shift: boolean): Traced;
  /** Rewrites the links that were copied from `file`, so that they work from the document. */
  rebaseLinks(traced: Traced, file: string): Traced;
  /** Does each piece of work, going on past one that waits for a program, so that all programs start together. */
  each<Item, Value>(items: Item[], work: (item: Item) => Value): Value[];
  /** Calls a function of the template's. */
  callback(callback: Function, args: unknown[]): unknown;
  /** The task's result. If that is not ready, the template stops here and runs again when it is. */
  waitFor<Value>(task: Task<Value>): Value;
  /** State for the helpers of one run of the document's templates. */
  store<State>(create: () => State): State;
  hasHelper(name: string): boolean;
  /** Adds `_.name` for the rest of the document. */
  define(name: string, helper: BuiltInHelper): void;
}

export type BuiltInHelper = Helper<HelperCall>;
