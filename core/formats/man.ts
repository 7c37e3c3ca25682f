/** A manual page, in roff with the man and tbl macros. */
import { isLineBreak, textOfHtml } from './raw-html.ts';
import { showsAddress } from './text.ts';
import { type TreeNode, wordsOf } from './tree.ts';

export interface Manual {
  name: string;
  section: number;
  description: string;
  /** For the foot of the page. There is no date, so that the same input gives the same bytes. */
  source: string;
}

const SIGNS: Record<string, string> = {
  '\\': '\\e',
  '"': '\\(dq',
  "'": '\\(aq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
  '-': '\\-',
};

export function toMan({ children = [] }: TreeNode, { name, section, description, source }: Manual): string {
  const shown = children.filter(({ type, literal = '' }) => type !== 'html_block' || textOfHtml(literal));
  const body = shown.slice(Number(shown[0]?.level === 1));
  const summary = [name, description].filter(Boolean).map((text) => escaped(text.replace(/\s+/g, ' ')));
  const lines = [
    `'\\" t`,
    `.TH "${escaped(name.toUpperCase().replace(/\s+/g, ' '))}" "${section}" "" "${escaped(source.replace(/\s+/g, ' '))}"`,
    '.SH NAME',
    guarded(summary.join(' \\- ')),
    ...(body[0] && body[0].type !== 'heading' ? ['.SH DESCRIPTION'] : []),
    ...body.map((node) => block(node)),
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function escaped(text: string): string {
  const byNumber = (sign: string): string => `\\[u${sign.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`;
  return text
    .replace(/[\0-\x08\v-\x1f\x7f]/g, '')
    .replace(/[\\"'`^~-]|[^\0-\x7f]/gu, (sign) => SIGNS[sign] ?? byNumber(sign));
}

/** A line that starts with a dot would be a request, and `T}` would end a table's cell. */
function guarded(text: string): string {
  return text.replace(/^(?=\.|T\})/gm, '\\&');
}

function block(node: TreeNode, opening = '.PP\n'): string {
  const { type, children = [], literal = '', level = 0, start } = node;
  switch (type) {
    case 'heading': {
      const title = wordsOf(node);
      if (level > 3) return `.PP\n\\fB${escaped(title)}\\fR`;
      return level === 3 ? `.SS "${escaped(title)}"` : `.SH "${escaped(title.toUpperCase())}"`;
    }
    case 'list':
      return children
        .map(({ children: [first, ...rest] = [] }, index) => {
          const marker = start === undefined ? '.IP \\(bu 2' : `.IP ${start + index}. 4`;
          const isText = first?.type === 'paragraph';
          return [marker, isText && block(first, ''), inset(first && !isText ? [first, ...rest] : rest)]
            .filter(Boolean)
            .join('\n');
        })
        .join('\n');
    case 'block_quote':
      return inset(children);
    case 'code_block':
      return `.PP\n.RS 4\n.EX\n${guarded(escaped(literal.replace(/\n$/, '')))}\n.EE\n.RE`;
    case 'html_block':
      return textOfHtml(literal) && `.PP\n.nf\n${guarded(escaped(textOfHtml(literal)))}\n.fi`;
    case 'thematic_break':
      return '.PP\n.ce\n* * *';
    case 'table':
      return table(children);
    default:
      return opening + paragraph(children);
  }
}

function inset(nodes: TreeNode[]): string {
  return nodes.length > 0 ? ['.RS', ...nodes.map((node) => block(node)).filter(Boolean), '.RE'].join('\n') : '';
}

function table(rows: TreeNode[]): string {
  const columns = (rows[0]?.children ?? []).map(({ align = 'left' }) => align[0]);
  const lines = rows.map(({ children = [] }) =>
    children.map((cell) => `T{\n${paragraph(cell.children)}\nT}`).join('\t'),
  );
  const formats = [columns.map((column) => `${column}b`).join(' '), `${columns.join(' ')}x.`];
  return ['.PP', '.TS', ...formats, lines[0], '_', ...lines.slice(1), '.TE'].join('\n');
}

function paragraph(nodes: TreeNode[] = []): string {
  // A hard break is a NUL until the lines have been guarded.
  return guarded(inline(nodes, '').trim().replaceAll('\0', '\0\n').replace(/^ +/gm, '')).replaceAll('\0', '\n.br');
}

/** `font` holds B and I, as far as they are in force. */
function inline(nodes: TreeNode[], font: string): string {
  return nodes
    .map((node) => {
      const { type, literal, children = [], destination = '' } = node;
      if (type === 'softbreak') return '\n';
      if (type === 'linebreak' || type === 'html_inline') return isLineBreak(literal ?? '<br>') ? '\0' : '';
      const added = { strong: 'B', code: 'B', emph: 'I' }[type] ?? '';
      const own = ['B', 'I'].filter((letter) => (font + added).includes(letter)).join('');
      const text = literal === undefined ? inline(children, own) : escaped(literal);
      if (type === 'link' && showsAddress(node)) return `${text} <${escaped(destination).replaceAll('/', '/\\:')}>`;
      return own === font ? text : `\\f[${own}]${text}\\f[${font || 'R'}]`;
    })
    .join('');
}
