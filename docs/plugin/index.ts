/** The helpers that this manual is built with. */
import type { Plugin } from '../../core/base/contract.ts';
import type { ApiSymbol } from '../../core/reference/model.ts';
import { configurationSchema } from './schema.ts';

const SAMPLE = 'examples/tide';

const plugin: Plugin = {
  helpers: {
    /** Shows a tag, with any text below it, and what the sample project makes of them. */
    async demo(expression: string, below?: string) {
      const { render } = require('../../dist/index.js') as typeof import('../../library/index.ts');
      const template = [`{%= ${expression} %}`, below].filter(Boolean).join('\n');
      const result = await render(template, { cwd: SAMPLE, strict: true });
      return this.block([template, result].map((text) => this.fence(text.trimEnd(), 'md')).join('\n\ngives\n\n'));
    },

    /** A table of the members of public interfaces, with no types but the names of their parameters. */
    members(...names: string[]) {
      const types = this.call('symbols', 'core/base/contract.ts', { only: names }) as ApiSymbol[];
      const rows = types
        .flatMap(({ members }) => members)
        .map(({ name: member, signatures: [signature], description }) => {
          const parameters = signature?.parameters
            .filter((each) => !each.name.includes('.'))
            .map((each) => (each.rest ? '...' : '') + each.name);
          return [`\`${member}${parameters ? `(${parameters.join(', ')})` : ''}\``, description];
        });
      return this.block(table(['Member', 'Meaning'], rows));
    },

    /** Each code's comment is a sentence on its cause, and then its remedy. */
    errorCodes() {
      const [codes] = this.call('symbols', 'core/base/error-codes.ts', { only: 'ErrorCodes' }) as ApiSymbol[];
      const rows = (codes?.members ?? []).map(({ name, description }) => {
        const [cause, ...remedy] = description.split(/(?<=\.) /);
        return [`\`${name.replaceAll("'", '')}\``, cause, remedy.join(' ')];
      });
      return this.block(table(['Code', 'Cause', 'Remedy'], rows));
    },

    configurationSchema() {
      return JSON.stringify(configurationSchema(this.call('symbols', 'core/base/contract.ts') as ApiSymbol[]), null, 2);
    },
  },
};

export default plugin;

/** Unpadded, since these cells hold sentences. */
function table(header: string[], rows: (string | undefined)[][]): string {
  const line = (cells: (string | undefined)[]): string =>
    `| ${cells.map((cell = '') => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}
