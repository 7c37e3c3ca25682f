/** Moves link definitions to the end of the document. */
import { Traced } from '../base/traced.ts';
import type { Markdown } from '../markdown/parse.ts';
import { removeLines } from '../markdown/remove.ts';
import { type BuiltInStage, ON } from './contract.ts';

export const gatherLinks: BuiltInStage<true> = {
  rule: ON,
  run(_on, { traced, parse, output, warn }) {
    const markdown = parse();
    const definitions = definitionsOf(markdown);
    const parts = traced.cut(definitions.flatMap(({ range }) => range)).filter((_part, index) => index % 2 === 1);
    const byLabel = new Map<string, Traced>();
    for (const [index, { label }] of definitions.entries()) {
      const whole = parts[index] as Traced;
      const part = whole.slice(whole.text.indexOf('['), whole.text.trimEnd().length);
      const first = byLabel.get(label);
      if (!first) byLabel.set(label, part);
      else if (first.text.replace(/.*?\]:\s*/s, '') !== part.text.replace(/.*?\]:\s*/s, '')) {
        warn(`A link is defined twice, and the first counts: ${first.text} and ${part.text}`);
        byLabel.set(`${label}\0${index}`, part);
      }
    }
    if (byLabel.size === 0) return traced;
    const body = traced.edit(
      removeLines(
        traced.text,
        definitions.map(({ range }) => range),
      ),
    );
    const own = (text: string): Traced => Traced.value(text, { file: output, line: 1 });
    const gap = own(body.text === '' ? '' : body.text.endsWith('\n') ? '\n' : '\n\n');
    return Traced.join([body, gap, Traced.join([...byLabel.values()], own('\n')), own('\n')]);
  },
};

/** The link definitions outside lists and quotes, each with its whole lines. */
function definitionsOf(markdown: Markdown): { label: string; range: [number, number] }[] {
  return markdown.tokens
    .filter(({ type, level }) => type === 'reference_definition' && level === 0)
    .map((token) => ({ label: (token.meta as { label: string }).label, range: markdown.rangeOf(token) }));
}
