/** A Grunt plugin's tasks and their defaults, read from the calls that register them. */
import type { CallExpression, Node } from 'oxc-parser';
import { quietly } from '../../base/values.ts';
import type { Files } from '../../files/files.ts';
import { escapeText, inlineCode } from '../../markdown/escape.ts';
import { isScript } from '../../package/scripts.ts';
import { shortValue } from '../../reference/declarations/signatures.ts';
import { tableOf } from '../../reference/markdown/tables.ts';
import { SourceFile } from '../../reference/modules/source-file.ts';
import { textOf } from '../../reference/source/imports.ts';
import { nodesIn } from '../../reference/source/nodes.ts';

export function gruntTasks(files: Files): string {
  const sources = files
    .list('tasks')
    .filter(({ name }) => isScript(name))
    .flatMap(({ name }) => quietly(() => new SourceFile(`tasks/${name}`, files.read(`tasks/${name}`))) ?? []);
  return sources
    .flatMap((source) =>
      callsIn(source, source.program, /\.register(?:Multi)?Task$/).flatMap((call) => {
        const [name, description = ''] = call.arguments.map(textOf);
        return name ? [`### The ${inlineCode(name)} task`, escapeText(description), defaultsOf(source, call)] : [];
      }),
    )
    .filter(Boolean)
    .join('\n\n');
}

function callsIn(source: SourceFile, root: Node, callee: RegExp): CallExpression[] {
  return nodesIn(root).filter(
    (node): node is CallExpression => node.type === 'CallExpression' && callee.test(source.lineOf(node.callee) ?? ''),
  );
}

function defaultsOf(source: SourceFile, task: Node): string {
  const defaults = callsIn(source, task, /^this\.options$/)[0]?.arguments[0];
  const rows = (defaults?.type === 'ObjectExpression' ? defaults.properties : []).flatMap((each) =>
    each.type === 'Property' && !each.computed
      ? [[inlineCode(source.keyOf(each.key)), inlineCode(shortValue(source, each.value) ?? '')]]
      : [],
  );
  return tableOf(['Option', 'Default'], rows);
}
