import type { Clock } from '../base/clock.ts';
import type { Data, Helper, HelperContext, Place } from '../base/contract.ts';
import { ReadwrightError, fail, messageOf, warning } from '../base/diagnostics.ts';
import type { ErrorCode } from '../base/error-codes.ts';
import { type Rule, checkOptions } from '../base/option-rules.ts';
import { didYouMean } from '../base/suggest.ts';
import { Suspension } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import { isRecord, isThenable, kindOf, remembered, toText } from '../base/values.ts';
import { pluginError } from '../config/plugins.ts';
import type { Project } from '../config/project.ts';
import { constants } from '../config/variables.ts';
import type { Files } from '../files/files.ts';
import { isMdx } from '../files/sections.ts';
import { fenceAround } from '../markdown/escape.ts';
import { asMdx } from '../markdown/mdx.ts';
import { Markdown } from '../markdown/parse.ts';
import { braces } from '../template/braces.ts';
import { compile } from '../template/compile.ts';
import type { Syntax } from '../template/syntax.ts';
import { type Shape, type Site, traceOf } from './frame.ts';
import type { Renderer } from './renderer.ts';
import type { Step } from './step.ts';

export type BuiltInHelper = Helper<HelperCall>;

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

export interface Registered {
  name: string;
  helper: BuiltInHelper;
  /** Who added it: nobody for a built-in. */
  owner?: { plugin?: string };
  /** The helper of this name in the layer beneath. */
  replaced?: Registered;
}

/** What all the helper calls of one document share. */
export interface DocumentState {
  project: Project;
  /** The document's absolute path. */
  path: string;
  files: Files;
  clock: Clock;
  renderer: Renderer;
  helpers: Map<string, Registered>;
  /** Files that a Gruntfile or a stream handed over as partials. */
  partials: string[];
  /** That of the document's atTag template. */
  frontMatter: Data;
  /** package.json, metadata and front matter, merged. */
  merged: Data;
  /** The finished document of the round before, if there was one. */
  draft: Markdown | undefined;
  /** State that helpers keep for the length of the document, by the function that creates it. */
  stores: Map<unknown, unknown>;
}

/** `this` in a helper. Users see it as a `HelperContext`; built-in helpers use the rest as well. */
export class HelperCall implements HelperContext {
  readonly state: DocumentState;
  readonly site: Site;
  readonly step: Step;
  readonly #registered: Registered;

  private constructor(state: DocumentState, registered: Registered, site: Site, step: Step) {
    this.state = state;
    this.#registered = registered;
    this.site = site;
    this.step = step;
  }

  /** Calls a helper, and gives its finished result or suspends. */
  static invoke(state: DocumentState, registered: Registered, args: unknown[], from = state.renderer.here): unknown {
    const step = from.step.child(registered.name);
    const call = new HelperCall(state, registered, from.site, step);
    return state.renderer.replay.call(step, args, () => call.#run(args));
  }

  get root(): string {
    return this.files.root;
  }

  get output(): string {
    return this.files.name(this.state.path);
  }

  get data(): Data {
    return this.site.frame.scope;
  }

  get files(): Files {
    return this.state.files;
  }

  get project(): Project {
    return this.state.project;
  }

  get clock(): Clock {
    this.step.markVolatile();
    return this.state.clock;
  }

  read(path: string): string {
    const file = this.files.resolve(this.text(path, 'a path'));
    // Another document may be rendered again, once all have their entries.
    if (this.files.outputs.has(file)) this.step.markVolatile();
    return this.files.read(file);
  }

  warn(message: string, code: ErrorCode = 'helper'): void {
    this.project.warnings.add(warning(code, message, { ...this.site.place, trace: traceOf(this.site) }));
  }

  /** Reports something that rests on a guess. It never fails a run. */
  hint(code: ErrorCode, message: string, place: Place = this.site.place): void {
    this.project.hints.add({ ...warning(code, message, place), severity: 'hint' });
  }

  call(name: string, ...args: unknown[]): unknown {
    const { helpers } = this.state;
    const registered =
      helpers.get(name) ?? fail('unknown-name', `Unknown helper "_.${name}".${didYouMean(name, helpers.keys())}`);
    return HelperCall.invoke(this.state, registered, args, this);
  }

  previous(...args: unknown[]): unknown {
    const { name, replaced } = this.#registered;
    return HelperCall.invoke(this.state, replaced ?? fail('helper', `_.${name} replaces no other helper.`), args, this);
  }

  render(text: string, data: Data = {}, syntax: Syntax = braces): string {
    const { file, line = 1 } = this.site.place;
    const template = compile({ file, text: toText(text), firstLine: line }, syntax, false);
    const step = this.step.child('render');
    const request = { template, variables: constants(data), step, site: this.site, shifted: this.site.frame.shifted };
    return this.traced(
      this.guarded(() => this.state.renderer.render(request)),
      'inline',
    );
  }

  block(text: string): string {
    return this.traced(this.atTag(toText(text)));
  }

  /** Code in a fence that nothing in it can close. */
  fence(code: Traced | string, language?: string): string {
    const content = typeof code === 'string' ? this.atTag(code) : code;
    const [opening, closing] = fenceAround(content.text, language);
    return this.traced(Traced.join([this.atTag(opening), content, this.atTag(closing)]), 'block');
  }

  /** Markdown that we made from data, fit for the kind of document that it goes into. */
  escapeForMdx(traced: Traced): Traced {
    return isMdx(this.state.path) ? asMdx(traced) : traced;
  }

  /** Parses text as the kind of document that is being built: Markdown or MDX. */
  parse(text: string): Markdown {
    return new Markdown(text, { mdx: isMdx(this.state.path) });
  }

  /** Text that originates from this call's tag. */
  atTag(text: string): Traced {
    return Traced.value(text, { file: this.site.place.file, line: this.site.place.line ?? 1 });
  }

  /** Hands text to the template without losing its origins. */
  traced(traced: Traced, shape: Shape = 'lines'): string {
    return this.state.renderer.remember(traced, shape);
  }

  /** The document as the round before left it. Asking for it brings another round about. */
  draft(): Markdown | undefined {
    this.step.markDraftUse();
    return this.state.draft;
  }

  /** The result of asynchronous work, for a helper that is itself synchronous. */
  waitFor<Value>({ key, isSerial, start }: Task<Value>): Value {
    const { replay } = this.state.renderer;
    const begin = (): Promise<Value> => {
      replay.refuseWhenFrozen();
      if (isSerial) replay.awaitTurn();
      return start();
    };
    return replay.call(this.step.child('wait'), key, begin, isSerial) as Value;
  }

  /** True while this call's arguments may hold a table of contents that is not known yet. */
  get lacksContents(): boolean {
    return this.step.usesDraft && !this.draft();
  }

  /** Keeps a suspension in force even if the helper catches it. */
  guarded<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      if (error instanceof Suspension) this.step.suspension = error;
      throw error;
    }
  }

  /** This document's one result of `create`. */
  store<State>(create: () => State): State {
    return remembered(this.state.stores, create, create) as State;
  }

  /** An argument that has to be a string. */
  text(value: unknown, meaning: string): string {
    if (typeof value === 'string' && value !== '') return value;
    return fail(
      'bad-argument',
      `_.${this.#registered.name} needs ${meaning}, but got ${value === '' ? 'an empty string' : kindOf(value)}.`,
    );
  }

  /** An argument of options, checked as the project's own are. */
  options<Checked>(value: unknown, rules: Record<keyof Checked, Rule>): Checked {
    const { name } = this.#registered;
    const given = value ?? {};
    if (!isRecord(given)) fail('bad-argument', `_.${name} needs an object of options, but got ${kindOf(given)}.`);
    return checkOptions(given, rules, {
      warn: ({ message }) => this.warn(`_.${name}: ${message}`, 'unknown-option'),
    }) as Checked;
  }

  #run(args: unknown[]): unknown {
    try {
      const result = this.#registered.helper.apply(this, args);
      return isThenable(result) ? result.then(undefined, (error: unknown) => this.#blame(error)) : result;
    } catch (error) {
      return this.#blame(error);
    }
  }

  #blame(error: unknown): never {
    const { name, owner } = this.#registered;
    if (error instanceof Suspension || error instanceof ReadwrightError || !owner) throw error;
    const failure = new ReadwrightError(
      { severity: 'error', code: 'helper', message: `${name} failed: ${messageOf(error)}` },
      error,
    );
    throw owner.plugin === undefined ? failure : pluginError(owner.plugin, failure);
  }
}
