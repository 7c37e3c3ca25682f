/** An ESLint plugin's rules and configurations. */
import path from 'node:path';
import type { Node } from 'oxc-parser';
import { quietly } from '../../base/values.ts';
import { type Files, relativeLink } from '../../files/files.ts';
import { globAll } from '../../files/glob.ts';
import { escapeText, inlineCode, pathToUrl } from '../../markdown/escape.ts';
import { outsideCode } from '../../markdown/inline.ts';
import { SCRIPT_ENDING, isDeclarationFile, isScript } from '../../package/scripts.ts';
import { tableOf } from '../../reference/markdown/tables.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { SourceFile } from '../../reference/modules/source-file.ts';
import { textOf } from '../../reference/source/imports.ts';
import { nodesIn } from '../../reference/source/nodes.ts';
import type { HelperCall } from '../context.ts';
import { foldedIfLong } from './listing.ts';
import type { MainExport } from './main-export.ts';

interface Rule {
  name: string;
  /** Set if the rule has a file to itself. */
  file?: string;
}

const RULE_FOLDERS = ['src', 'lib', '.', 'dist', 'dist/src', 'lib/src', 'build'];

function membersNamed(exported: MainExport | undefined, name: string): ApiSymbol[] {
  const all = [...(exported?.values ?? []), ...(exported?.main?.members ?? [])];
  return all.find((each) => each.name === name)?.members ?? [];
}

/** Those that its export lists. If it lists them in a way that cannot be read, the files of its `rules` folder. */
function rulesOf(files: Files, exported: MainExport | undefined): Rule[] {
  const inFolder = RULE_FOLDERS.map((folder) =>
    globAll(files, [`${folder}/rules/*`, `${folder}/rules/*/index.*`])
      .filter((file) => isScript(file) && !isDeclarationFile(file) && !/\.(?:test|spec)\./.test(file))
      .map((file) => ({
        name: path.basename(
          files
            .name(file)
            .replace(SCRIPT_ENDING, '')
            .replace(/\/index$/, ''),
        ),
        file,
      }))
      .filter(
        ({ name, file }) => name !== 'rules' && /\bcreate\b|\bmeta\b/.test(quietly(() => files.read(file)) ?? ''),
      ),
  ).find((rules) => rules.length > 0);
  const listed = membersNamed(exported, 'rules');
  if (listed.length === 0) return inFolder ?? [];
  return listed.map(({ name, file }) => {
    const isOwn = listed.filter((each) => each.file === file).length === 1;
    return inFolder?.find((each) => each.name === name) ?? { name, file: isOwn ? file : undefined };
  });
}

/** `meta.docs.description`, and whether the rule is deprecated. */
function metaOf(files: Files, file: string | undefined): { description: string; isDeprecated: boolean } {
  const source = file ? quietly(() => new SourceFile(files.name(file), files.read(file))) : undefined;
  const valueOf = (nodes: Node[], key: string): Node | undefined =>
    nodes.flatMap((node) => (node.type === 'Property' && source?.keyOf(node.key) === key ? node.value : []))[0];
  const all = nodesIn(source?.program);
  const description = valueOf(nodesIn(valueOf(all, 'docs')), 'description');
  const meta = valueOf(all, 'meta');
  const deprecated = valueOf(meta?.type === 'ObjectExpression' ? meta.properties : [], 'deprecated');
  return {
    description: outsideCode(((description && textOf(description)) ?? '').replace(/\s+/g, ' '), escapeText),
    isDeprecated: deprecated !== undefined && source?.lineOf(deprecated) !== 'false',
  };
}

export function eslintRules({ files, state }: HelperCall, exported: MainExport | undefined): string {
  const rows = rulesOf(files, exported).flatMap(({ name, file }) => {
    const { description, isDeprecated } = metaOf(files, file);
    const page = files.find('docs/rules', `${name}.md`);
    const label = page ? `[${inlineCode(name)}](${pathToUrl(relativeLink(state.path, page))})` : inlineCode(name);
    return isDeprecated ? [] : [[label, description]];
  });
  const table = tableOf(['Rule', 'Description'], rows);
  const configurations = membersNamed(exported, 'configs').map(({ name }) => inlineCode(name));
  return [
    table && `### Rules\n\n${foldedIfLong(table, rows.length, 'rule')}`,
    configurations.length > 0 && `### Configurations\n\nUnder \`configs\`: ${configurations.join(', ')}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
