import { integer } from '../base/option-rules.ts';
import { headingsOf } from '../markdown/headings.ts';
import { shiftEdits } from '../markdown/shift.ts';
import type { BuiltInStage } from './contract.ts';

export const shift: BuiltInStage<number | number[]> = {
  rule: {
    expected: 'a number of levels from -5 to 5, or a list with one for each level',
    accepts: (value) => [value].flat().every((each) => integer(-5, 5).accepts(each)),
  },
  run(by, { traced, parse }) {
    const levelFor = (level: number): number => level + (Array.isArray(by) ? (by[level - 1] ?? 0) : by);
    return traced.edit(shiftEdits(traced.text, headingsOf(parse()), levelFor));
  },
};
