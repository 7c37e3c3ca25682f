import { isUtf8 } from 'node:buffer';
import { fail } from '../../base/diagnostics.ts';
import { STRING, STRINGS } from '../../base/option-rules.ts';
import { builtScript } from '../../base/own-files.ts';
import { applyReplacements } from '../../base/replacements.ts';
import { isRecord, toArray } from '../../base/values.ts';
import { fence } from '../../markdown/escape.ts';
import { type HttpRequest, type HttpResponse, completeRequest } from '../../programs/exchange.ts';
import { parseReports } from '../../programs/inside/settings.ts';
import { nodeCommand } from '../../programs/node-command.ts';
import type { Launch } from '../../programs/outcome.ts';
import type { HelperCall } from '../context.ts';
import { RUN_RULES, type RunOptions, environmentFor } from './options.ts';
import { readable, runProgram } from './run-program.ts';

interface HttpHelperOptions
  extends HttpRequest, Pick<RunOptions, 'env' | 'cwd' | 'timeout' | 'inputs' | 'cache' | 'serial' | 'replace'> {
  /** Further response headers to leave out. */
  omit?: string | string[];
}

const { env, cwd, timeout, inputs, cache, serial, replace } = RUN_RULES;
const RULES = {
  method: STRING,
  path: STRING,
  headers: { expected: 'an object of headers', accepts: isRecord },
  body: { expected: 'text or a value for JSON', accepts: (value: unknown) => typeof value !== 'function' },
  omit: STRINGS,
  env,
  cwd,
  timeout,
  inputs,
  cache,
  serial,
  replace,
};

/** Headers that differ from run to run, or that describe the connection or the body as it was sent. */
const VARYING =
  /^(?:date|age|expires|last-modified|etag|connection|keep-alive|content-length|transfer-encoding|server-timing|traceparent|(?:x-)?(?:request|correlation|trace)-id|x-(?:response-time|runtime)|(?:x-)?ratelimit-reset)$/i;

export function http(this: HelperCall, app: unknown, given?: unknown): string {
  const options = this.options<HttpHelperOptions>(given, RULES);
  const file = this.files.resolve(this.text(app, 'the path of a module'));
  this.read(file);
  const request = completeRequest(options);
  const label = `${request.method} ${request.path} to ${this.files.name(file)}`;
  const driver = {
    file: builtScript('http-driver.js'),
    entry: file,
    source: 'import',
    args: [file],
  };
  const launch = (): Launch =>
    nodeCommand(
      { ...driver, root: this.root, manifest: this.project.manifest, traces: true },
      environmentFor(this, options),
    );
  const outcome = runProgram(this, label, launch, { ...options, stdin: JSON.stringify(request) });
  if (!outcome) return '';
  const [report] = parseReports(outcome.report);
  const response = (report?.[1] ?? fail('program', `${label} ended without a response.`)) as Omit<
    HttpResponse,
    'body'
  > & { body: string };

  const omitted = toArray(options.omit).map((name) => name.toLowerCase());
  const headers = response.headers
    .filter(([name]) => !VARYING.test(name) && !omitted.includes(name.toLowerCase()))
    .map(([name, value]) => [
      name,
      /^set-cookie$/i.test(name) ? value.replace(/=[^;]*/, '=…').replace(/; *expires=[^;]*/i, '') : value,
    ]);
  const messages = [
    message(`${request.method} ${request.path} HTTP/1.1`, Object.entries(request.headers), Buffer.from(request.body)),
    message(`HTTP/1.1 ${response.status} ${response.statusText}`, headers, Buffer.from(response.body, 'base64')),
  ];
  const port = response.address.split(':').at(-1) ?? '';
  const shown = messages.map((text) =>
    readable(this, text.replace(new RegExp(`(?:127\\.0\\.0\\.1|localhost):${port}\\b`, 'g'), 'localhost')),
  );
  return this.traced(
    this.atTag(shown.map((text) => fence(applyReplacements(text, options.replace), 'http')).join('\n\n')),
    'block',
  );
}

function message(firstLine: string, headers: string[][], body: Buffer): string {
  const type = headers.find(([name = '']) => /^content-type$/i.test(name))?.[1] ?? '';
  const isJson = /\bjson\b/i.test(type);
  const encoding = isUtf8(body) ? 'utf8' : /charset="?(?:iso-8859-1|latin1)\b/i.test(type) && 'latin1';
  const text = encoding && !body.includes(0) ? body.toString(encoding) : `(${body.length} bytes of binary data)`;
  return [firstLine.trimEnd(), ...headers.map((header) => header.join(': ')), '', isJson ? indented(text) : text].join(
    '\n',
  );
}

/** Numbers are carried through as text, since parsing would round a long one. */
function indented(json: string): string {
  try {
    JSON.parse(json);
  } catch {
    return json;
  }
  let depth = 0;
  const lineBreak = (): string => `\n${'  '.repeat(depth)}`;
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[[\]{},:]|\s+/g, (token) => {
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    if (/^[{[,]$/.test(token)) return token + lineBreak();
    if (/^[}\]]$/.test(token)) return lineBreak() + token;
    return token === ':' ? ': ' : token.trim();
  });
}
