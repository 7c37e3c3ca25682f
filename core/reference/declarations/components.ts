/** React components, whose props are often typed from outside the function. */
import type { Node, ParamPattern } from 'oxc-parser';
import type { SourceFile } from '../modules/source-file.ts';
import { isFunction } from './members.ts';
import type { FunctionLike } from './signatures.ts';

const COMPONENT_TYPE = /^(?:React\.)?(?:V?FC|FunctionComponent)$/;
const WRAPPER = /^(?:(?:React\.)?(?:memo|forwardRef)|observer|connect\(.*\))$/;

/** The `Props` of `FC<Props>`. */
export function propsIn(source: SourceFile, type: Node | undefined): Node | undefined {
  const isComponent = type?.type === 'TSTypeReference' && COMPONENT_TYPE.test(source.lineOf(type.typeName) ?? '');
  return isComponent ? type.typeArguments?.params[0] : undefined;
}

/** The function as if its first parameter had been written with that type. */
export function withProps<Fn extends FunctionLike>(fn: Fn, props: Node | undefined): Fn {
  const [first, ...rest] = fn.params;
  if (!first || !props || (first as { typeAnnotation?: unknown }).typeAnnotation) return fn;
  return { ...fn, params: [{ ...first, typeAnnotation: { typeAnnotation: props } } as ParamPattern, ...rest] };
}

/** What `memo(…)` and its like are given, as its users see it: `ref` is no parameter of theirs. */
export function wrappedComponent(source: SourceFile, call: Node & { type: 'CallExpression' }): Node | undefined {
  const wrapper = source.lineOf(call.callee) ?? '';
  const [inner] = call.arguments;
  if (!WRAPPER.test(wrapper)) return undefined;
  if (!isFunction(inner)) return inner;
  const props = call.typeArguments?.params[wrapper.endsWith('forwardRef') ? 1 : 0];
  return withProps({ ...inner, params: inner.params.slice(0, 1) }, props) as Node;
}
