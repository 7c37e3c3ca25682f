import type { Clock } from '../base/clock.ts';
import { copyInOrder } from '../base/containers.ts';
import type {
  Data,
  DocumentHeading,
  FolderItem,
  HelperContext,
  OptionRules,
  PackageEntry,
  Place,
} from '../base/contract.ts';
import { fail, warning } from '../base/diagnostics.ts';
import type { ErrorCode } from '../base/error-codes.ts';
import { checkOptions, rulesFrom } from '../base/option-rules.ts';
import { didYouMean } from '../base/suggest.ts';
import { Traced } from '../base/traced.ts';
import { isRecord, kindOf, toArray, toText } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import { constants } from '../config/variables.ts';
import { readDataFile } from '../files/data-file.ts';
import type { Files } from '../files/files.ts';
import { globAll } from '../files/glob.ts';
import type { BuiltInHelper, HelperCall, Position, Shape, Task } from '../helpers/context.ts';
import { fenceAround } from '../markdown/escape.ts';
import { headingsOf } from '../markdown/headings.ts';
import { asMdx } from '../markdown/mdx.ts';
import { Markdown } from '../markdown/parse.ts';
import { braces } from '../template/braces.ts';
import { compile } from '../template/compile.ts';
import type { Syntax } from '../template/syntax.ts';
import type { ShapedText } from './evaluation.ts';
import { type Site, keyOfPlace, traceOf } from './frame.ts';
import type { Registered } from './helper-table.ts';
import { renderPartial } from './partial.ts';
import { rebaseLinks } from './rebase.ts';
import { canBeLeft } from './replay/effects.ts';
import { createDraftFaults } from './rounds.ts';
import type { DocumentState, Remembered } from './state.ts';

type Invoke = (state: DocumentState, registered: Registered, args: unknown[], caller: Call) => unknown;

/**
 * How long a call's result holds, longest first. A result that holds `always` depends on the arguments alone, and one
 * for the `document` on files too. The draft and the clock hold for a `round`. A call with effects holds for its `pass`.
 */
const LIFETIMES = ['always', 'document', 'round', 'pass'] as const;
type Lifetime = (typeof LIFETIMES)[number];

/** One call of a helper. Whatever the helper uses shortens the time for which its result may be remembered. */
export class Call implements HelperCall {
  readonly state: DocumentState;
  readonly site: Site;
  readonly delivered: ShapedText[] = [];
  holdsFor: Lifetime = 'always';
  draftUse: Remembered['draftUse'];
  readsOtherDocuments = false;
  /** Its place, helper and arguments. */
  key = '';
  readonly #registered: Registered;
  readonly #invoke: Invoke;
  readonly #called: Function[] = [];

  constructor(state: DocumentState, registered: Registered, site: Site, invoke: Invoke) {
    this.state = state;
    this.#registered = registered;
    this.site = site;
    this.#invoke = invoke;
  }

  get name(): string {
    return this.#registered.name;
  }

  /** The user's function, unless the helper is built in. */
  get code(): Function | undefined {
    return 'user' in this.#registered ? this.#registered.user : undefined;
  }

  get root(): string {
    return this.state.files.root;
  }

  get output(): string {
    return this.state.files.name(this.state.path);
  }

  get data(): Data {
    return this.#using('pass', this.site.frame.scope);
  }

  get metadata(): Data {
    return copyInOrder(this.state.merged);
  }

  get files(): Files {
    return this.#using('document', this.state.files);
  }

  get project(): Project {
    return this.#using('document', this.state.project);
  }

  get clock(): Clock {
    return this.#using('round', this.state.clock);
  }

  get position(): Position {
    const { tag, frame } = this.#using('round', this.site);
    return {
      inCode: tag?.inCode === true,
      shifted: frame.shifted,
      openFiles: frame.chain.flatMap(({ path }) => path ?? []),
    };
  }

  get lacksContents(): boolean {
    return this.site.evaluation.usesDraft && !this.draft();
  }

  read = (path: string): string => this.files.read(this.#fileAt(path));

  readData(path: string): unknown {
    return copyInOrder(readDataFile(this.files, this.#fileAt(path)));
  }

  kind(path: string): 'file' | 'folder' | undefined {
    return this.files.kind(this.text(path, 'a path'));
  }

  list(folder: string, names?: RegExp): FolderItem[] {
    return this.files.list(this.text(folder, 'a folder'), names);
  }

  glob(patterns: string | string[]): string[] {
    const checked = toArray(patterns).map((pattern) => this.text(pattern, 'a glob'));
    return globAll(this.files, checked).map((file) => this.files.name(file));
  }

  entryPoints(): PackageEntry[] {
    const { entryPoints } = require('../package/entry-points.ts') as typeof import('../package/entry-points.ts');
    return entryPoints(this.files, this.state.merged).map(({ specifier, files }) => ({
      specifier,
      files: files.map((file) => this.files.name(file)),
    }));
  }

  now(): Date {
    return new Date(this.clock.now());
  }

  headings(): DocumentHeading[] {
    const draft = this.draft();
    return (draft ? headingsOf(draft) : []).map(({ level, text, anchor }) => ({ level, text, anchor }));
  }

  warn = (message: string, code: ErrorCode = 'helper'): void => {
    const { project, passes } = this.state;
    const found = warning(code, message, { ...this.site.place, trace: traceOf(this.site) });
    // Every pass repeats the warnings of the user's helpers, and only those about the last draft count.
    if ('user' in this.#registered && passes.current.firstDraftUse !== undefined)
      passes.current.store(createDraftFaults).push(() => project.warnings.add(found));
    else project.warnings.add(found);
  };

  hint(code: ErrorCode, message: string, place: Place = this.site.place): void {
    this.state.project.hints.add({ ...warning(code, message, place), severity: 'hint' });
  }

  text(value: unknown, meaning: string): string {
    if (typeof value === 'string' && value !== '') return value;
    const found = value === '' ? 'an empty string' : kindOf(value);
    return fail('bad-argument', `_.${this.name} needs ${meaning}, but got ${found}.`);
  }

  options<Checked>(value: unknown, rules: OptionRules<Checked>): Checked {
    const given = value ?? {};
    if (!isRecord(given)) fail('bad-argument', `_.${this.name} needs an object of options, but got ${kindOf(given)}.`);
    return checkOptions(given, rulesFrom(rules), {
      warn: ({ message }) => this.warn(`_.${this.name}: ${message}`, 'unknown-option'),
    }) as Checked;
  }

  call(name: string, ...args: unknown[]): unknown {
    const { helpers } = this.state;
    const registered =
      helpers.get(name) ?? fail('unknown-name', `Unknown helper "_.${name}".${didYouMean(name, helpers.names())}`);
    return this.#invoke(this.state, registered, args, this);
  }

  previous(...args: unknown[]): unknown {
    const replaced = 'replaced' in this.#registered ? this.#registered.replaced : undefined;
    return this.#invoke(this.state, replaced ?? fail('helper', `_.${this.name} replaces no other helper.`), args, this);
  }

  render(text: string, data: Data = {}, syntax: Syntax = braces): string {
    const { file, line = 1 } = this.site.place;
    const template = compile({ file, text: toText(text), firstLine: line }, syntax, false);
    const request = { template, variables: constants(data), site: this.site, shifted: this.site.frame.shifted };
    return this.traced(this.#using('pass', this.state.renderer).render(request), 'inline');
  }

  renderFile(file: string, shift: boolean): Traced {
    return renderPartial(this.#using('pass', this.state), this.site, file, shift);
  }

  rebaseLinks(traced: Traced, file: string): Traced {
    return rebaseLinks(this.#using('document', this.state), traced, file);
  }

  block(text: string, { standalone }: Parameters<HelperContext['block']>[1] = {}): string {
    return this.traced(this.atTag(toText(text)), standalone ? 'block' : 'lines');
  }

  fence(code: Traced | string, language?: string): string {
    const content = code instanceof Traced ? code : this.atTag(toText(code));
    const [opening, closing] = fenceAround(content.text, language);
    return this.traced(Traced.join([this.atTag(opening), content, this.atTag(closing)]), 'block');
  }

  escapeMdx(text: string): string {
    return this.escapeForMdx(this.atTag(toText(text))).text;
  }

  escapeForMdx(traced: Traced): Traced {
    return this.state.isMdx ? asMdx(traced) : traced;
  }

  parse(text: string): Markdown {
    return new Markdown(text, { mdx: this.state.isMdx });
  }

  atTag(text: string): Traced {
    return Traced.value(text, { file: this.site.place.file, line: this.site.place.line ?? 1 });
  }

  traced(traced: Traced, shape: Shape = 'lines'): string {
    this.delivered.push({ traced, shape });
    return this.state.renderer.deliver(this.site, { traced, shape });
  }

  draft({ isShown } = { isShown: true }): Markdown | undefined {
    const pass = this.state.passes.current;
    pass.firstDraftUse ??= pass.transcript.length;
    if (isShown) this.site.evaluation.markDraftUse();
    this.draftUse = { isShown: isShown || this.draftUse?.isShown === true };
    return this.#using('round', this.state.draft);
  }

  printedSoFar(): Pick<Traced, 'pieces'>[] {
    const { chain } = this.#using('round', this.site.frame);
    // A tag that was passed over may hold what the caller is looking for.
    if (chain.some(({ hasGaps }) => hasGaps)) this.state.passes.current.awaitTurn();
    return chain;
  }

  textAbove(): string {
    const { earlierSources, passes } = this.state;
    // An earlier source may have been passed over.
    passes.current.awaitTurn();
    return [...earlierSources, ...this.printedSoFar()].flatMap(({ pieces }) => pieces.map(({ text }) => text)).join('');
  }

  failIfDraftHolds(code: ErrorCode, message: string): void {
    const place = { ...this.site.place, trace: traceOf(this.site) };
    this.store(createDraftFaults).push(() => fail(code, message, place));
  }

  linkToOtherDocuments(): string {
    this.readsOtherDocuments = this.#using('round', true);
    return this.key;
  }

  each<Item, Value>(items: Item[], work: (item: Item) => Value): Value[] {
    return this.state.passes.current.each(items, work);
  }

  callback(callback: Function, args: unknown[]): unknown {
    const { passes, helpers, renderer } = this.#using('pass', this.state);
    const { evaluation, tag } = this.site;
    const [source, before] = [String(callback), evaluation.startedCalls];
    this.#called.push(callback);
    try {
      const value: unknown = callback(...args);
      passes.current.throwIfStopped();
      return value;
    } catch (error) {
      const thrown = passes.current.notice(error);
      if (passes.current.stop && !canBeLeft(source, evaluation.startedCalls - before, helpers.isPure))
        passes.current.stopHere();
      throw renderer.explanations.get(thrown) ?? thrown;
    } finally {
      // The calls of a function that was written elsewhere are not among those in the tag's own code.
      if (!tag?.code.includes(source)) evaluation.startedCalls = before;
    }
  }

  hasCalled(callback: Function): boolean {
    return this.#called.includes(callback);
  }

  waitFor<Value>(task: Task<Value>): Value {
    return this.#using('document', this.state.passes.tasks).resultOf(keyOfPlace(this.site.place), task);
  }

  store<State>(create: () => State): State {
    return this.#using('pass', this.state.passes.current).store(create);
  }

  hasHelper(name: string): boolean {
    return this.#using('pass', this.state.helpers).get(name) !== undefined;
  }

  define(name: string, helper: BuiltInHelper): void {
    this.#using('pass', this.state.helpers).define(name, helper);
  }

  /** Takes on the dependencies of a call that this one made. */
  dependOn(inner: Call, isUsers: boolean): void {
    this.#using(isUsers ? 'pass' : inner.holdsFor, undefined);
    if (inner.draftUse) this.draft(inner.draftUse);
    this.readsOtherDocuments ||= inner.readsOtherDocuments;
    this.delivered.push(...inner.delivered);
  }

  /** Does again what a remembered call did besides giving its value. */
  repeat({ draftUse, round, delivered }: Remembered): void {
    this.#using(round === undefined ? 'document' : 'round', undefined);
    if (draftUse) this.draft(draftUse);
    for (const { traced, shape } of delivered) this.traced(traced, shape);
  }

  #fileAt(path: string): string {
    const file = this.files.resolve(this.text(path, 'a path'));
    // Another document may be rendered again, once all have their entries.
    return this.files.outputs.has(file) ? this.#using('round', file) : file;
  }

  #using<Value>(lifetime: Lifetime, value: Value): Value {
    if (lifetime !== 'always') this.state.passes.current.awaitQueue();
    if (LIFETIMES.indexOf(lifetime) > LIFETIMES.indexOf(this.holdsFor)) this.holdsFor = lifetime;
    return value;
  }
}
