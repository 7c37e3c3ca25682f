import type { Data, Helper, HelperContext } from '../base/contract.ts';
import { ReadwrightError, fail, messageOf, warning } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import { Suspension } from '../base/suspension.ts';
import { Traced } from '../base/traced.ts';
import { isRecord, isThenable, kindOf, remembered, toText } from '../base/values.ts';
import { fenceAround } from '../markdown/escape.ts';
import { asMdx } from '../markdown/mdx.ts';
import type { Markdown } from '../markdown/parse.ts';
import type { Clock } from '../project/clock.ts';
import type { Files } from '../project/files.ts';
import { pluginError } from '../project/layers.ts';
import { type Rule, checkOptions } from '../project/options.ts';
import type { Project } from '../project/project.ts';
import { isMdx } from '../project/sections.ts';
import { constants } from '../project/variables.ts';
import { braces } from '../template/braces.ts';
import { compile } from '../template/compile.ts';
import { type Shape, type Site, traceOf } from '../template/frame.ts';
import type { Renderer } from '../template/renderer.ts';
import type { Step } from '../template/step.ts';
import type { Syntax } from '../template/syntax.ts';

export type BuiltInHelper = Helper<Call>;

export interface Registered {
  name: string;
  helper: BuiltInHelper;
  /** Who added it: nobody for a built-in. */
  owner?: { plugin?: string };
  /** The helper of this name in the layer beneath. */
  replaced?: Registered;
}

/** What all the helper calls of one document share. */
export interface Session {
  project: Project;
  /** The document's absolute path. */
  path: string;
  files: Files;
  clock: Clock;
  renderer: Renderer;
  helpers: Map<string, Registered>;
  /** Files that a Gruntfile or a stream handed over as partials. */
  partials: string[];
  /** That of the document's own template. */
  frontMatter: Data;
  /** package.json, metadata and front matter, merged. */
  merged: Data;
  /** The finished document of the round before, if there was one. */
  draft: Markdown | undefined;
  /** State that helpers keep for the length of the document, by the function that creates it. */
  stores: Map<unknown, unknown>;
}

/** `this` in a helper. Users see it as a `HelperContext`; built-in helpers use the rest as well. */
export class Call implements HelperContext {
  readonly session: Session;
  readonly site: Site;
  readonly step: Step;
  readonly #registered: Registered;

  private constructor(session: Session, registered: Registered, site: Site, step: Step) {
    this.session = session;
    this.#registered = registered;
    this.site = site;
    this.step = step;
  }

  /** Calls a helper, and gives its finished result or suspends. */
  static invoke(session: Session, registered: Registered, args: unknown[], from = session.renderer.here): unknown {
    const step = from.step.child(registered.name);
    const call = new Call(session, registered, from.site, step);
    return session.renderer.replay.call(step, args, () => call.#run(args));
  }

  get root(): string {
    return this.files.root;
  }

  get output(): string {
    return this.files.name(this.session.path);
  }

  get data(): Data {
    return this.site.frame.scope;
  }

  get files(): Files {
    return this.session.files;
  }

  get project(): Project {
    return this.session.project;
  }

  get clock(): Clock {
    this.step.markVolatile();
    return this.session.clock;
  }

  read(path: string): string {
    const file = this.files.resolve(this.text(path, 'a path'));
    // Another document may be rendered again, once all have their entries.
    if (this.files.outputs.has(file)) this.step.markVolatile();
    return this.files.read(file);
  }

  warn(message: string, code = 'helper'): void {
    this.project.warnings.add(warning(code, message, { ...this.site.place, trace: traceOf(this.site) }));
  }

  call(name: string, ...args: unknown[]): unknown {
    const { helpers } = this.session;
    const registered =
      helpers.get(name) ?? fail('unknown-name', `Unknown helper "_.${name}".${didYouMean(name, helpers.keys())}`);
    return Call.invoke(this.session, registered, args, this);
  }

  previous(...args: unknown[]): unknown {
    const { name, replaced } = this.#registered;
    return Call.invoke(this.session, replaced ?? fail('helper', `_.${name} replaces no other helper.`), args, this);
  }

  render(text: string, data: Data = {}, syntax: Syntax = braces): string {
    const { file, line = 1 } = this.site.place;
    const template = compile({ file, text: toText(text), firstLine: line }, syntax, false);
    const step = this.step.child('render');
    const request = { template, variables: constants(data), step, site: this.site, shifted: this.site.frame.shifted };
    return this.traced(
      this.guarded(() => this.session.renderer.render(request)),
      'inline',
    );
  }

  block(text: string): string {
    return this.traced(this.own(toText(text)));
  }

  /** Code in a fence that nothing in it can close. */
  fence(code: Traced | string, language?: string): string {
    const content = typeof code === 'string' ? this.own(code) : code;
    const [opening, closing] = fenceAround(content.text, language);
    return this.traced(Traced.join([this.own(opening), content, this.own(closing)]), 'block');
  }

  /** Markdown that we made from data, fit for the kind of document that it goes into. */
  fitted(traced: Traced): Traced {
    return isMdx(this.session.path) ? asMdx(traced) : traced;
  }

  /** Text that originates from this call's tag. */
  own(text: string): Traced {
    return Traced.value(text, { file: this.site.place.file, line: this.site.place.line ?? 1 });
  }

  /** Hands text to the template without losing its origins. */
  traced(traced: Traced, shape: Shape = 'lines'): string {
    return this.session.renderer.remember(traced, shape);
  }

  /** The document as the round before left it. Asking for it brings another round about. */
  draft(): Markdown | undefined {
    this.step.markDraftUse();
    return this.session.draft;
  }

  /** The result of asynchronous work, for a helper that is itself synchronous. */
  wait<Value>(start: () => Promise<Value>, key: unknown[] = [], barrier = false): Value {
    return this.session.renderer.replay.call(this.step.child('wait'), key, start, barrier) as Value;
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
    return remembered(this.session.stores, create, create) as State;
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
      warn: ({ message, code }) => this.warn(`_.${name}: ${message}`, code),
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
