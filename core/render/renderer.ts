import type { Data, Place } from '../base/contract.ts';
import { ReadwrightError, fail, locate, messageOf } from '../base/diagnostics.ts';
import type { ErrorCode } from '../base/error-codes.ts';
import { LIMITS } from '../base/limits.ts';
import { Spellings } from '../base/spellings.ts';
import { didYouMean } from '../base/suggest.ts';
import { Suspension } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import { namesIn, toText } from '../base/values.ts';
import type { Variables } from '../config/variables.ts';
import { escapeHtml } from '../markdown/escape.ts';
import type { PlacedTag, Template } from '../template/compile.ts';
import { type Sink, loadPrintedNumbers } from '../template/program.ts';
import { Evaluation, type ShapedText } from './evaluation.ts';
import { Frame, type Site } from './frame.ts';
import { createGlobals } from './globals.ts';
import type { HelperTable } from './helper-table.ts';
import { canBeLeft } from './replay/effects.ts';
import type { Passes } from './replay/passes.ts';
import { Results } from './results.ts';
import { createScope } from './scope.ts';

export interface RenderRequest {
  template: Template;
  variables: Variables;
  /** The helper call that asked for it; a document has none. */
  site?: Site;
  path?: string;
  shifted?: boolean;
}

type Warn = (code: ErrorCode, message: string, place: Place) => void;

const LONGEST_NOTED = 2000;

const createResults = (): Results => new Results();

/** Runs the compiled templates of one document. */
export class Renderer {
  /** For an error that the user's code threw: what to report if the template does not catch it. */
  readonly explanations = new Map<unknown, ReadwrightError>();
  readonly #passes: Passes;
  readonly #helpers: HelperTable;
  readonly #globals: object;
  readonly #spellings = new Spellings();
  readonly #warn: Warn;
  #position: { frame: Frame; evaluation: Evaluation } | undefined;

  constructor(passes: Passes, helpers: HelperTable, warn: Warn) {
    this.#warn = warn;
    this.#passes = passes;
    this.#helpers = helpers;
    this.#globals = createGlobals(passes);
  }

  /** Where the template that is running has got to. */
  get here(): Site {
    const { frame, evaluation } =
      this.#position ?? fail('template', 'A helper was called after its template had finished.');
    return { frame, evaluation, tag: frame.tag, place: frame.place };
  }

  get isRunning(): boolean {
    return this.#position !== undefined;
  }

  /** Runs work as if the template were still at `site`, for an asynchronous helper whose pass has stopped there. */
  resume<Value>(site: Site, work: () => Value): Value {
    const pass = this.#passes.current;
    const [position, stop] = [this.#position, pass.stop];
    [this.#position, pass.stop, site.frame.tag] = [site, undefined, site.tag];
    try {
      return work();
    } finally {
      this.#position = position;
      pass.stop ??= stop;
    }
  }

  /** Is told of all data before a template can see it. */
  expect(data: Data): void {
    this.#spellings.add(data);
  }

  /** Hands a helper's text to the tag at `site`. */
  deliver(site: Site, result: ShapedText): string {
    this.#passes.current.store(createResults).add(site, result);
    return result.traced.text;
  }

  render({ template, variables, site, path, shifted }: RenderRequest): Traced {
    if (template.tags.length === 0) return Traced.join(template.literals);
    const pass = this.#passes.current;
    const scope = createScope(site?.frame.scope ?? this.#globals, variables);
    const frame = new Frame({ template, scope, path, shifted, site });
    checkDepth(frame);
    const program = template.program(this.#spellings.hasAny);
    const print = (...values: unknown[]): void => values.forEach((value) => this.#print(frame, value));
    // Without this an undeclared assignment would make a global, shared with every other project in the process.
    const undeclared = program.undeclared.filter((name) => !(name in scope) && !(name in globalThis));
    for (const name of undeclared) declare(frame.chain[0] ?? frame, name);
    Object.defineProperty(scope, 'print', { value: print, writable: true, enumerable: true, configurable: true });

    const outer = this.#position;
    this.#position = { frame, evaluation: new Evaluation(site?.evaluation, false) };
    try {
      program.run(scope, this.#sink(frame));
      pass.throwIfStopped();
    } catch (thrown) {
      // The rest of this template has not run, and what follows may depend on it.
      if (pass.notice(thrown) instanceof Suspension) pass.stopHere();
      const error = this.explanations.get(thrown) ?? thrown;
      const isOwn = error instanceof Error && !(error instanceof ReadwrightError);
      throw locate(this.#explain(error, scope), (isOwn && program.placeOf(error)) || frame.place);
    } finally {
      this.#position = outer;
    }
    return frame.hasGaps ? pass.suspend(new Suspension()) : frame.result();
  }

  #sink(frame: Frame): Sink {
    const { literals, tags } = frame.template;
    const pass = this.#passes.current;
    const onAmbiguous = (texts: string[]): void =>
      this.#warn(
        'yaml-number',
        `The data has ${texts.join(' and ')}, which are the same number. Put them in quotes.`,
        frame.place,
      );
    return {
      numbers: this.#spellings.hasAny ? loadPrintedNumbers().numberPrinter(this.#spellings, onAmbiguous) : undefined,
      text(index) {
        pass.throwIfStopped();
        frame.write(literals[index] as Traced);
      },
      enter: (index) => {
        frame.tag = tags[index];
        if (this.#position?.evaluation.isPrinted === false) this.#position.evaluation.results = [];
      },
      value: (index, evaluate) => this.#evaluate(frame, tags[index] as PlacedTag, evaluate),
    };
  }

  #evaluate(frame: Frame, tag: PlacedTag, evaluate: () => unknown): void {
    const pass = this.#passes.current;
    pass.throwIfStopped();
    const outer = this.#position;
    const evaluation = new Evaluation(outer?.evaluation, true);
    this.#position = { frame, evaluation };
    frame.tag = tag;
    try {
      const value = evaluate();
      frame.tag = tag;
      this.#print(frame, tag.kind === 'escape' ? escapeHtml(toText(value)) : value);
    } catch (error) {
      pass.skip(error, () => canBeLeft(tag.code, evaluation.startedCalls, this.#helpers.isPure));
      frame.hasGaps = true;
    } finally {
      this.#position = outer;
    }
  }

  #print(frame: Frame, value: unknown): void {
    const pass = this.#passes.current;
    const { syntax } = frame.template;
    pass.throwIfStopped();
    if (syntax.present && typeof value === 'function') fail('template', 'This value is a function. Call it.');
    const text = syntax.toText?.(value) ?? toText(value);
    const site = this.here;
    const { place } = frame;
    // Keeping a long text would keep a copy of the output for each level of partials.
    pass.note(text.length > LONGEST_NOTED ? `${text.length} characters` : text, place);
    const known = pass.store(createResults).find(site, text);
    const origin = { file: place.file, line: place.line ?? 1 };
    let traced = known?.traced ?? Traced.value(text, origin);
    // A partial's pieces already say which of them come from the draft.
    const isUnmarked =
      site.evaluation.usesDraft && !traced.pieces.some((each) => each.fromDraft || each.kind === 'copied');
    if (syntax.present && frame.tag) traced = syntax.present(traced, frame.tag, origin);
    if (isUnmarked) traced = new Traced(traced.pieces.map((piece) => ({ ...piece, fromDraft: true })));
    frame.writeValue(traced, (!syntax.present && known?.shape) || 'inline');
  }

  #explain(error: unknown, scope: Data): unknown {
    if (error instanceof ReadwrightError) return error;
    const message = messageOf(error);
    const variable = /^([\w$]+) is not defined$/.exec(message)?.[1];
    const helper = /^_\.([\w$]+) is not a function$/.exec(message)?.[1];
    let explained = message;
    if (variable) {
      const asHelper = this.#helpers.get(variable) ? ` Did you mean "_.${variable}"?` : '';
      explained = `Unknown name "${variable}".${asHelper || didYouMean(variable, namesIn(scope))}`;
    } else if (helper) {
      explained = `Unknown helper "_.${helper}".${didYouMean(helper, this.#helpers.names())}`;
    }
    const code = variable || helper ? 'unknown-name' : 'template';
    return new ReadwrightError({ severity: 'error', code, message: explained }, error);
  }
}

/** Adds a variable that all the templates of the document share, as they would share a global. */
function declare({ scope }: Frame, name: string): void {
  let value: unknown;
  const set = (given: unknown): void => void (value = given);
  Object.defineProperty(scope, name, { get: () => value, set, enumerable: true, configurable: true });
}

function checkDepth(frame: Frame): void {
  const { chain } = frame;
  const first = frame.path === undefined ? -1 : chain.findIndex(({ path }) => path === frame.path);
  if (first >= 0 && first < chain.length - 1) {
    const members = chain.slice(first).flatMap(({ path, template }) => (path ? template.source.file : []));
    fail('cycle', `These files include each other: ${members.join(' → ')}`);
  }
  if (chain.length > LIMITS.includeDepth + 1)
    fail('limit', `Includes are nested past the limit of ${LIMITS.includeDepth}.`);
}
