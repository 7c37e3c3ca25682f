import type { Data } from '../base/contract.ts';
import { ReadwrightError, fail, locate, messageOf } from '../base/diagnostics.ts';
import { LIMITS } from '../base/limits.ts';
import { didYouMean } from '../base/suggest.ts';
import { Suspension } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import { toText } from '../base/values.ts';
import type { Variables } from '../config/variables.ts';
import { escapeHtml } from '../markdown/escape.ts';
import type { PlacedTag, Template } from '../template/compile.ts';
import type { Sink } from '../template/program.ts';
import { Frame, type Shape, type Site } from './frame.ts';
import { Replay } from './replay.ts';
import { createScope, namesIn } from './scope.ts';
import { isSkippable } from './skippable.ts';
import type { Step } from './step.ts';

export interface RenderRequest {
  template: Template;
  variables: Variables;
  step: Step;
  /** The helper call that asked for it; a document has none. */
  site?: Site;
  path?: string;
  shifted?: boolean;
}

interface Known {
  traced: Traced;
  shape: Shape;
}

/** Runs the compiled templates of one document. */
export class Renderer {
  readonly replay = new Replay();
  /** What helpers returned, by text. To the template each is a plain string; here it regains its origins. */
  readonly #known = new Map<string, Known>();
  readonly #helperNames: () => string[];
  #latest: Known | undefined;
  #position: { frame: Frame; step: Step } | undefined;

  constructor(helperNames: () => string[]) {
    this.#helperNames = helperNames;
  }

  /** Where the template that is running has got to. */
  get here(): { site: Site; step: Step } {
    const { frame, step } = this.#position ?? fail('template', 'A helper was called after its template had finished.');
    return { site: { frame, tag: frame.tag, place: frame.place }, step };
  }

  remember(traced: Traced, shape: Shape): string {
    // Every call's result is kept for replays, so equal ones share one string.
    const equal = this.#known.get(traced.text)?.traced.text;
    this.#latest = { traced: equal === undefined ? traced : new Traced(traced.pieces, equal), shape };
    this.#known.set(this.#latest.traced.text, this.#latest);
    return this.#latest.traced.text;
  }

  render({ template, variables, step, site, path, shifted }: RenderRequest): Traced {
    if (template.tags.length === 0) return Traced.join(template.literals);
    step.markVolatile();
    const scope = createScope(site?.frame.scope, variables);
    const frame = new Frame({ template, scope, path, shifted, site });
    checkDepth(frame);
    const program = template.program();
    scope.print = (...values: unknown[]): void => {
      for (const value of values) this.#print(frame, value, this.here.step);
    };
    // Without this an undeclared assignment would make a global, shared with every other project in the process.
    for (const name of program.undeclared) if (!(name in scope) && !(name in globalThis)) scope[name] = undefined;

    const outer = this.#position;
    this.#position = { frame, step };
    try {
      program.run(scope, this.#sink(frame));
      if (step.suspension) throw step.suspension;
      if (frame.hasGaps) throw new Suspension();
      return frame.result();
    } catch (error) {
      if (step.suspension || error instanceof Suspension) throw step.suspension ?? error;
      const isOwn = error instanceof Error && !(error instanceof ReadwrightError);
      throw locate(this.#explain(error, scope), (isOwn && program.placeOf(error)) || frame.place);
    } finally {
      this.#position = outer;
    }
  }

  #sink(frame: Frame): Sink {
    const { literals, tags } = frame.template;
    return {
      text: (index) => frame.write(literals[index] as Traced),
      enter: (index) => void (frame.tag = tags[index]),
      value: (index, evaluate) => this.#evaluate(frame, tags[index] as PlacedTag, evaluate),
    };
  }

  #evaluate(frame: Frame, tag: PlacedTag, evaluate: () => unknown): void {
    const outer = this.#position;
    const step = this.here.step.child(String(tag.start), true);
    this.#position = { frame, step };
    this.#latest = undefined;
    frame.tag = tag;
    try {
      const value = evaluate();
      if (step.suspension) throw step.suspension;
      frame.tag = tag;
      this.#print(frame, tag.kind === 'escape' ? escapeHtml(toText(value)) : value, step);
    } catch (error) {
      const thrown = step.suspension ?? error;
      if (this.replay.canSkip(thrown) && isSkippable(tag.code)) frame.hasGaps = true;
      else {
        if (thrown instanceof Suspension && step.parent) step.parent.suspension = thrown;
        throw thrown;
      }
    } finally {
      this.#position = outer;
    }
  }

  #print(frame: Frame, value: unknown, step: Step): void {
    const { syntax } = frame.template;
    if (syntax.present && typeof value === 'function') fail('template', 'This value is a function. Call it.');
    const text = syntax.toText?.(value) ?? toText(value);
    const known = this.#recognize(text);
    const origin = { file: frame.place.file, line: frame.place.line ?? 1 };
    let traced = known?.traced ?? Traced.value(text, origin);
    // A partial's pieces already say which of them come from the draft.
    const isMarked = traced.pieces.some((piece) => piece.fromDraft || piece.kind === 'copied');
    if (syntax.present && frame.tag) traced = syntax.present(traced, frame.tag, origin);
    if (step.usesDraft && !isMarked) traced = new Traced(traced.pieces.map((piece) => ({ ...piece, fromDraft: true })));
    frame.writeValue(traced, (!syntax.present && known?.shape) || 'inline');
  }

  /** Finds a helper's result again, also after `trim` or `slice`. */
  #recognize(text: string): Known | undefined {
    const exact = this.#known.get(text);
    if (exact || !this.#latest || text === '') return exact;
    const at = this.#latest.traced.text.indexOf(text);
    const shape = this.#latest.shape === 'inline' ? 'inline' : 'lines';
    return at < 0 ? undefined : { shape, traced: this.#latest.traced.slice(at, at + text.length) };
  }

  #explain(error: unknown, scope: Data): unknown {
    if (error instanceof ReadwrightError) return error;
    const message = messageOf(error);
    const variable = /^([\w$]+) is not defined$/.exec(message)?.[1];
    const helper = /^_\.([\w$]+) is not a function$/.exec(message)?.[1];
    let explained = message;
    if (variable) {
      const asHelper = this.#helperNames().includes(variable) ? ` Did you mean "_.${variable}"?` : '';
      explained = `Unknown name "${variable}".${asHelper || didYouMean(variable, namesIn(scope))}`;
    } else if (helper) {
      explained = `Unknown helper "_.${helper}".${didYouMean(helper, this.#helperNames())}`;
    }
    const code = variable || helper ? 'unknown-name' : 'template';
    return new ReadwrightError({ severity: 'error', code, message: explained }, error);
  }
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
