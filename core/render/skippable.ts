import { withoutStrings } from '../template/program.ts';

const MUTATES = /\+\+|--|(?<![=!<>])=(?!=)|<<=|>>=|`|\b(?:function|delete|new)\b/;

/**
 * Whether an expression does nothing but compute a value from helpers and string methods. Only then can rendering
 * pass over it while a helper is pending: whatever follows would be the same once the value is known.
 */
export function isSkippable(code: string): boolean {
  const bare = withoutStrings(code);
  if (MUTATES.test(bare)) return false;
  return [...bare.matchAll(/(?:(?<![\w$.])(_\.)|(\.))?(?<![\w$])([\w$]+|[)\]])\s*(?:\?\.)?\(/g)].every(
    ([, helper, method, name = '']) => helper !== undefined || (method !== undefined && name in String.prototype),
  );
}
