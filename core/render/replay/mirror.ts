/**
 * Keeps a template's data and the user's own code apart, and in step.
 *
 * A template's objects (inside) are made anew by every pass. The user's helpers and metadata (outside) last for the
 * whole build, and may hold on to what they are given. So each object that crosses has a counterpart on the other
 * side. Before outside code runs, the template's changes are copied out. Afterwards its changes are collected, and can
 * then be applied to the template's objects in this pass and in every later one.
 */
import { type Contents, containerOf, contentsOf, haveSameContents, holds, isReference } from '../../base/containers.ts';
import { quietly } from '../../base/values.ts';
import { noteKeyOrder, withKeyOrder } from '../../base/written-values.ts';

/** What an outside container held when outside code handed control back. */
export interface Change {
  outside: object;
  contents: Contents;
  /** The template had not seen this container before. */
  isNew: boolean;
}

/** Stand-ins for what cannot be copied. */
export interface StandIns {
  /** What outside code gets for a template's function. */
  forCallback(callback: Function): Function;
  /** What a template gets for a function or stateful object of the user's. Undefined if the value is plain data. */
  forOutside(value: object): object | undefined;
  /** The reverse of `forOutside`. */
  originalOf(standIn: object): object | undefined;
}

interface Pair {
  inside: object;
  outside: object;
  /** Each side's contents when the two last agreed. */
  insideContents: Contents;
  outsideContents: Contents;
  /** A replay has put the inside in a state that the outside is not in. */
  isAhead: boolean;
}

const isUnsent = (pair: Pair): boolean => pair.isAhead || !holds(pair.inside, pair.insideContents);
const isUncollected = (pair: Pair): boolean => !holds(pair.outside, pair.outsideContents);

/** Watched pairs are compared around every call, so their number is bounded. Others are compared when they cross. */
const MOST_WATCHED = 500;
const LARGEST_WATCHED_VALUE = 200;

export class Mirror {
  readonly #standIns: StandIns;
  /** The outside objects that we made, as against the user's own. */
  readonly #ours = new WeakSet<object>();
  /** The user's own containers that a template's changes were copied to, with what they held before. */
  readonly #overwritten = new Map<object, Contents>();
  #byInside = new Map<object, Pair>();
  #byOutside = new Map<object, Pair>();
  #watched = new Set<Pair>();

  constructor(standIns: StandIns) {
    this.#standIns = standIns;
  }

  /** Forgets the inside objects of the pass before. */
  startPass(): void {
    [this.#byInside, this.#byOutside, this.#watched] = [new Map(), new Map(), new Set()];
  }

  insideOf(outside: object): object | undefined {
    return this.#byOutside.get(outside)?.inside;
  }

  outsideOf(inside: object): object {
    return this.#byInside.get(inside)?.outside ?? inside;
  }

  /** In a replay: the objects that outside code got in an earlier pass stand for these ones now. */
  pairUp(insides: object[], outsides: object[]): void {
    this.#watch(insides.map((inside, index) => this.#pair(inside, outsides[index] as object)));
  }

  /** The outside counterparts of these values, brought up to date, and with `withWatched` all watched objects too. */
  send(values: unknown[], withWatched = true): unknown[] {
    const visited = new Set<Pair>();
    const cross = (value: unknown, isNamed: boolean): unknown => {
      if (!isReference(value)) return value;
      const original = this.#standIns.originalOf(value);
      if (original) return original;
      const known = this.#byInside.get(value);
      const pair = known ?? this.#pair(value, this.#blankOutside(value));
      if (!visited.has(pair) && (isNamed || !known)) update(pair, isNamed, !known);
      return pair.outside;
    };
    const update = (pair: Pair, isNamed: boolean, isNew: boolean): void => {
      visited.add(pair);
      const contents = contentsOf(pair.inside);
      const hasChanged = isNew || pair.isAhead || !haveSameContents(contents, pair.insideContents);
      if (!hasChanged && !isNamed) return;
      const crossed = contents.map((item) => cross(item, isNamed));
      // A helper that is called again must not find its own earlier changes in its arguments.
      if (hasChanged || this.#ours.has(pair.outside)) this.#writeOutside(pair, crossed);
      [pair.insideContents, pair.isAhead] = [contents, false];
    };
    const sent = values.map((value) => cross(value, true));
    const named = [...visited];
    if (withWatched)
      for (const pair of this.#watched) if (isUnsent(pair) && !visited.has(pair)) update(pair, false, false);
    this.#watch(named);
    return sent;
  }

  /** What outside code has changed in these values, and with `inWatched` in all watched objects too. */
  collect(values: unknown[], inWatched = true): Change[] {
    const changes: Change[] = [];
    const visited = new Set<object>();
    const visit = (outside: unknown, isNamed: boolean): void => {
      if (!containerOf(outside) || visited.has(outside as object)) return;
      const pair = this.#byOutside.get(outside as object);
      if (!pair && this.#standIns.forOutside(outside as object)) return;
      visited.add(outside as object);
      const contents = contentsOf(outside as object);
      const hasChanged = !pair || !haveSameContents(contents, pair.outsideContents);
      if (hasChanged) changes.push({ outside: outside as object, contents, isNew: !pair });
      if (hasChanged || isNamed) for (const item of contents) visit(item, isNamed);
    };
    for (const value of values) visit(value, true);
    if (inWatched) for (const pair of this.#watched) if (isUncollected(pair)) visit(pair.outside, false);
    return changes;
  }

  /** Applies the changes to the template's objects, and gives the inside counterparts of the values. */
  receive(changes: Change[], values: unknown[]): unknown[] {
    if (changes.length === 0 && !values.some(isReference)) return values;
    const recorded = new Map(changes.map(({ outside, contents }) => [outside, contents]));
    const added: Pair[] = [];
    const fill = (pair: Pair, contents: Contents): void => {
      pair.insideContents = contents.map(cross);
      containerOf(pair.inside)?.write(pair.inside, pair.insideContents);
      pair.isAhead = !holds(pair.outside, contents);
      pair.outsideContents = pair.isAhead ? contentsOf(pair.outside) : contents;
    };
    const cross = (outside: unknown): unknown => {
      if (!isReference(outside)) return outside;
      const known = this.insideOf(outside) ?? this.#standIns.forOutside(outside);
      const container = containerOf(outside);
      if (known || !container) return known ?? outside;
      const contents = recorded.get(outside) ?? container.read(outside);
      const pair = this.#pair(container.blank(outside, contents, withKeyOrder), outside, contents);
      added.push(pair);
      fill(pair, contents);
      return pair.inside;
    };
    for (const { outside, contents, isNew } of changes) {
      const pair = this.#byOutside.get(outside);
      if (pair && !isNew) fill(pair, contents);
    }
    const received = values.map(cross);
    this.#watch(added);
    return received;
  }

  /** True if sending these objects would copy no change of the template's to the outside. */
  isInStep(insides: object[]): boolean {
    return ![...this.#watched, ...insides.flatMap((inside) => this.#byInside.get(inside) ?? [])].some(isUnsent);
  }

  /** True if outside code has changed an object that was too large to watch. */
  hasMissedChange(): boolean {
    return [...this.#byOutside.values()].some((pair) => !this.#watched.has(pair) && isUncollected(pair));
  }

  /** Undoes what was copied to the user's own data, so that the next document starts from the same data. */
  restore(): void {
    for (const [outside, contents] of this.#overwritten) quietly(() => containerOf(outside)?.write(outside, contents));
    this.#overwritten.clear();
  }

  #blankOutside(inside: object): object {
    if (typeof inside === 'function') return this.#standIns.forCallback(inside);
    const blank = containerOf(inside)?.blank(inside, contentsOf(inside), noteKeyOrder) ?? inside;
    this.#ours.add(blank);
    return blank;
  }

  #writeOutside(pair: Pair, contents: Contents): void {
    const { outside } = pair;
    const present = contentsOf(outside);
    if (!haveSameContents(present, contents)) {
      if (!this.#ours.has(outside) && !this.#overwritten.has(outside)) this.#overwritten.set(outside, present);
      // The user may have frozen it.
      quietly(() => containerOf(outside)?.write(outside, contents));
    }
    pair.outsideContents = contentsOf(outside);
  }

  /** `contents` spares reading both sides of a pair that is about to be filled. */
  #pair(inside: object, outside: object, contents?: Contents): Pair {
    const known = this.#byOutside.get(outside);
    if (known?.inside === inside) return known;
    const [insideContents, outsideContents] = [contents ?? contentsOf(inside), contents ?? contentsOf(outside)];
    const pair = { inside, outside, insideContents, outsideContents, isAhead: false };
    this.#byInside.set(inside, pair);
    this.#byOutside.set(outside, pair);
    return pair;
  }

  #watch(pairs: Pair[]): void {
    if (pairs.length > LARGEST_WATCHED_VALUE) return;
    for (const pair of pairs) if (this.#watched.size < MOST_WATCHED) this.#watched.add(pair);
  }
}
