/**
 * Lets a YAML number such as `3.10` print as it was written. This rewrites a template's code where it turns a variable
 * or property into text, and nowhere else, so what the template computes stays the same.
 */
import type { Node } from 'oxc-parser';
import { libraries } from '../base/libraries.ts';
import { SpelledNumber, type Spellings, plainNumber, spelledIn } from '../base/spellings.ts';
import { isPlainObject } from '../base/values.ts';
import { withKeyOrder } from '../base/written-values.ts';

/** What the rewritten code calls. `onAmbiguous` hears of a number that the data writes in several ways. */
export function numberPrinter(spellings: Spellings, onAmbiguous: (texts: string[]) => void): object {
  const items = (list: unknown): unknown =>
    Array.isArray(list) && list.some((item) => typeof item === 'number')
      ? list.map((item, index) => member(list, index, item))
      : list;
  const named = (value: unknown, name: string, isFromHolder = false): unknown => {
    if (typeof value !== 'number') return items(value);
    const texts = spellings.of(value, name);
    if (texts.length > 1 && !isFromHolder) onAmbiguous(texts);
    return texts.length === 1 ? new SpelledNumber(value, texts[0] as string) : value;
  };
  const member = (holder: object, key: PropertyKey, value = (holder as Record<PropertyKey, unknown>)[key]): unknown => {
    const spelled = spelledIn(holder, key, value);
    return spelled instanceof SpelledNumber ? spelled : named(value, String(key), true);
  };
  /** The rows of `_.table`, or with `depth` 1 the cells of a row. They may have been put together by the template. */
  const rows = (value: unknown, depth = 2): unknown => {
    if (depth === 0 || !(Array.isArray(value) || isPlainObject(value))) return value;
    const entries = Object.entries(value).map(([key, item]: [string, unknown]) => {
      const spelled = typeof item === 'number' ? member(value, key, item) : rows(item, depth - 1);
      return [
        key,
        spelled instanceof SpelledNumber && String(spelled) !== String(item) ? String(spelled) : plainNumber(spelled),
      ] as const;
    });
    if (entries.every(([key, item]) => item === Reflect.get(value, key))) return value;
    if (Array.isArray(value)) return entries.map(([, item]) => item);
    return withKeyOrder(Object.fromEntries(entries), Object.keys(value));
  };
  const addend = (value: unknown, other: unknown): unknown =>
    value instanceof SpelledNumber && typeof other === 'string' ? String(value) : value;
  return {
    items,
    rows,
    named,
    member,
    addend,
    add: (left: unknown, right: unknown) => (addend(left, right) as string) + (addend(right, left) as string),
    // Any object is true, even one for zero.
    tested: (value: unknown) => (plainNumber(value) === 0 ? 0 : value),
  };
}

/**
 * `sink` is the name of the object whose `value` prints a tag, and whose `numbers` is a `numberPrinter`. This adds no
 * line, so errors keep their places. Code that does not parse is left for the engine to report.
 */
export function withPrintedNumbers(code: string, sink: string): string {
  const { parseSync, visitorKeys } = libraries.parser();
  const { program, errors } = parseSync('template.js', code, { sourceType: 'commonjs', preserveParens: true });
  if (errors.length > 0) return code;
  const sourceOf = (node: Node): string => code.slice(node.start, node.end);
  const call = (name: string, ...args: string[]): string => ` ${sink}.numbers.${name}(${args.join(', ')})`;

  /** The node's code, with each child as `change` gives it. */
  const joined = (node: Node, change: (child: Node) => string, between = (text: string): string => text): string => {
    const children = (visitorKeys[node.type] ?? [])
      .flatMap((key) => (node as unknown as Record<string, Node | Node[] | null>)[key] ?? [])
      .filter((child) => child && child.type !== 'TemplateElement')
      .toSorted((a, b) => a.start - b.start);
    let [text, at] = ['', node.start];
    // `{ a }` has one name as both its key and its value.
    for (const child of children) {
      if (child.start < at) continue;
      text += between(code.slice(at, child.start)) + change(child);
      at = child.end;
    }
    return text + code.slice(at, node.end);
  };

  /** An expression whose value is about to become text. */
  const printed = (node: Node): string => {
    if (node.type === 'Identifier') return call('named', node.name, JSON.stringify(node.name));
    if (node.type === 'ParenthesizedExpression') return joined(node, printed);
    if (node.type === 'ConditionalExpression')
      return joined(node, (child) => (child === node.test ? rewritten(child) : printed(child)));
    if (node.type === 'LogicalExpression')
      return joined(node, (child) => (child === node.left ? call('tested', printed(child)) : printed(child)));
    if (node.type === 'MemberExpression' && !/\n|#|^super/.test(sourceOf(node))) {
      const key = node.computed ? `(${rewritten(node.property)})` : JSON.stringify(sourceOf(node.property));
      return call('member', rewritten(node.object), key);
    }
    const isLookUp = node.type === 'ChainExpression' || sourceOf(node).startsWith('_.meta(');
    const name = isLookUp ? /([\w$]+)(?:["']\))?$/.exec(sourceOf(node))?.[1] : undefined;
    return name ? call('named', rewritten(node), JSON.stringify(name)) : rewritten(node);
  };

  const rewritten = (node: Node): string => {
    if (node.type === 'TaggedTemplateExpression') return sourceOf(node);
    if (node.type === 'TemplateLiteral') return joined(node, printed);
    if (node.type === 'BinaryExpression' && node.operator === '+')
      return call('add', joined(node, printed, withCommaForPlus));
    if (node.type === 'AssignmentExpression' && node.operator === '+=' && /^[\w$.]+$/.test(sourceOf(node.left)))
      return joined(node, (child) =>
        child === node.right ? call('addend', printed(child), sourceOf(node.left)) : sourceOf(child),
      );
    if (node.type !== 'CallExpression') return joined(node, rewritten);
    const { callee } = node;
    const name = sourceOf(callee);
    if (name === 'print' || name === 'String')
      return joined(node, (child) => (child === callee ? name : printed(child)));
    if (name === '_.table' && node.arguments[0]?.type !== 'SpreadElement')
      return joined(node, (child) => (child === node.arguments[0] ? call('rows', rewritten(child)) : rewritten(child)));
    if (name === `${sink}.value`)
      return joined(node, (child) =>
        child.type === 'ArrowFunctionExpression' ? joined(child, printed) : sourceOf(child),
      );
    if (callee.type !== 'MemberExpression' || !name.endsWith('.join') || name.includes('?.'))
      return joined(node, rewritten);
    const list = (child: Node): string => (child === callee.object ? call('items', rewritten(child)) : sourceOf(child));
    return joined(node, (child) => (child === callee ? joined(callee, list) : rewritten(child)));
  };
  return code.slice(0, program.start) + rewritten(program) + code.slice(program.end);
}

/** In the text between two operands, which may hold comments. */
function withCommaForPlus(text: string): string {
  return text.replace(/\/\*[^]*?\*\/|\/\/.*|\+/g, (sign) => (sign === '+' ? ',' : sign));
}
