/** Destructuring, as the plain assignments that it stands for. */
import type { Node } from 'oxc-parser';

/** Each name that `pattern` binds, with the part of `value` that it gets, and the node whose comment describes it. */
export function destructured(
  pattern: Node | null,
  value: Node,
  holder = pattern,
): { name: string; node: Node; holder: Node }[] {
  if (!pattern || !holder) return [];
  const unknown = ({ start, end }: Node): Node => ({ type: 'EmptyStatement', start, end });
  switch (pattern.type) {
    case 'Identifier':
      return [{ name: pattern.name, node: value, holder }];
    case 'AssignmentPattern':
      return destructured(pattern.left, value, holder);
    case 'RestElement':
      return destructured(pattern.argument, unknown(pattern), holder);
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => {
        if (each.type === 'RestElement') return destructured(each, value);
        const { key: property, computed, start, end } = each;
        return destructured(
          each.value,
          { type: 'MemberExpression', object: value, property, computed, start, end } as Node,
          each,
        );
      });
    case 'ArrayPattern': {
      const list = value.type === 'TSAsExpression' ? value.expression : value;
      const isListed = list.type === 'ArrayExpression' && list.elements.every((each) => each?.type !== 'SpreadElement');
      return pattern.elements.flatMap((each, index) =>
        each ? destructured(each, (isListed && list.elements[index]) || unknown(each)) : [],
      );
    }
    default:
      return [];
  }
}
