/** Plain text, and the same with a terminal's styles. */
import { stripVTControlCharacters } from 'node:util';
import { decodeEntities } from '../markdown/parse.ts';
import { widthOf } from '../markdown/table.ts';
import { highlighted } from './highlight.ts';
import { isLineBreak, textOfHtml } from './raw-html.ts';
import { type TreeNode, wordsOf } from './tree.ts';

const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  italic: [3, 23],
  underline: [4, 24],
  strike: [9, 29],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  blue: [34, 39],
  magenta: [35, 39],
  cyan: [36, 39],
};
type Style = keyof typeof STYLES;

const INLINE_STYLES: Record<string, Style> = { strong: 'bold', emph: 'italic', strikethrough: 'strike', code: 'cyan' };
const CODE_STYLES: Record<string, Style> = {
  keyword: 'magenta',
  string: 'green',
  regexp: 'green',
  addition: 'green',
  deletion: 'red',
  number: 'yellow',
  literal: 'yellow',
  comment: 'dim',
  meta: 'dim',
  title: 'blue',
  attr: 'cyan',
  built_in: 'cyan',
};

/** A document must not be able to send the terminal commands of its own. */
const harmless = (text: string): string => text.replace(/[\0-\x08\v-\x1f\x7f-\x9f]/g, '\ufffd');

export function toPlainText(tree: TreeNode, styled: boolean): string {
  const text = new TextWriter(styled).blocks(tree.children);
  return text && `${text}\n`;
}

class TextWriter {
  readonly #styled: boolean;

  constructor(styled: boolean) {
    this.#styled = styled;
  }

  blocks(nodes: TreeNode[] = [], gap = '\n\n'): string {
    return nodes
      .map((node) => this.#block(node))
      .filter(Boolean)
      .join(gap);
  }

  /** Line by line, so that a margin never takes the style on. */
  #paint(style: Style | undefined, text: string): string {
    const [on, off] = style ? STYLES[style] : [];
    return this.#styled && on ? text.replace(/.+/g, (line) => `\x1b[${on}m${line}\x1b[${off}m`) : text;
  }

  #block(node: TreeNode): string {
    const { type, children = [], literal = '', level = 0, tight, start } = node;
    const gap = tight ? '\n' : '\n\n';
    switch (type) {
      case 'heading': {
        const title = this.#inline(children);
        if (this.#styled)
          return this.#paint('bold', this.#paint(level === 1 ? 'underline' : level === 2 ? 'blue' : undefined, title));
        return level > 2 ? title : `${title}\n${(level === 1 ? '=' : '-').repeat(widthOf(title))}`;
      }
      case 'list':
        return children
          .map((item, index) => {
            const marker = start === undefined ? `${this.#styled ? '•' : '-'} ` : `${start + index}. `;
            return marker + withMargin(this.blocks(item.children, gap), ' '.repeat(marker.length)).trimStart();
          })
          .join(gap);
      case 'block_quote':
        return this.blocks(children).replace(/^/gm, this.#styled ? `${this.#paint('dim', '│')} ` : '> ');
      case 'code_block':
        return withMargin(this.#code(harmless(literal.replace(/\n$/, '')), node.info), '    ');
      case 'html_block':
        return harmless(textOfHtml(literal));
      case 'thematic_break':
        return this.#paint('dim', (this.#styled ? '─' : '-').repeat(40));
      case 'table':
        return this.#table(children);
      default:
        return this.#inline(children).trim();
    }
  }

  #inline(nodes: TreeNode[] = []): string {
    return nodes.map((node) => this.#span(node)).join('');
  }

  #span(node: TreeNode): string {
    const { type, literal, children, destination = '' } = node;
    if (type.endsWith('break')) return '\n';
    if (type === 'html_inline') return isLineBreak(literal ?? '') ? '\n' : '';
    const text = literal === undefined ? this.#inline(children) : harmless(literal);
    if (type !== 'link') return this.#paint(INLINE_STYLES[type], text);
    const label = this.#paint('underline', text);
    return showsAddress(node) ? `${label} ${this.#paint('dim', `(${destination})`)}` : label;
  }

  #code(code: string, info: string | undefined): string {
    const html = this.#styled ? highlighted(code, info) : undefined;
    const open: (Style | undefined)[] = [];
    const painted = html?.replace(/<span class="(?:hljs-)?(\w*)[^>]*>|<\/span>|[^<]+/g, (part, kind?: string) => {
      if (kind !== undefined) open.push(CODE_STYLES[kind]);
      else if (part === '</span>') open.pop();
      else return this.#paint(open.findLast(Boolean), decodeEntities(part));
      return '';
    });
    return painted ?? code;
  }

  #table(rows: TreeNode[]): string {
    const cells = rows.map(({ children = [] }) =>
      children.map((cell) => this.#inline(cell.children).replaceAll('\n', ' ')),
    );
    const shown = (cell = ''): number => widthOf(stripVTControlCharacters(cell));
    const [header = [], ...body] = cells;
    const widths = header.map((_title, column) =>
      cells.reduce((widest, row) => Math.max(widest, shown(row[column])), 0),
    );
    const padded = (cell: string, column: number): string => {
      const spare = ' '.repeat((widths[column] ?? 0) - shown(cell));
      return rows[0]?.children?.[column]?.align === 'right' ? spare + cell : cell + spare;
    };
    const line = (row: string[]): string => row.map(padded).join('  ').trimEnd();
    const rule = line(widths.map((width) => (this.#styled ? '─' : '-').repeat(Math.min(width, 40))));
    return [this.#paint('bold', line(header)), this.#paint('dim', rule), ...body.map(line)].join('\n');
  }
}

/** Not for a link within the document, nor for one whose text is its address. */
export function showsAddress(link: TreeNode): boolean {
  const address = link.destination ?? '';
  return address !== '' && !address.startsWith('#') && address.replace(/^mailto:/, '') !== wordsOf(link);
}

function withMargin(text: string, margin: string): string {
  return text.replace(/^(?=.)/gm, margin);
}
