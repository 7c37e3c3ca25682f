/** Compiles one file to CommonJS or to an ES module, with the settings that tsx gives esbuild. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Loader, Message, TransformOptions } from 'esbuild';
import { withEsbuild } from './esbuild.ts';
import { withDynamicImports, withPlainNamespaces } from './interop.ts';

export type Format = 'module' | 'commonjs';

export interface Source {
  file: string;
  /** Where the code is to believe that it is: the file itself, or the page of a tested block. */
  place: string;
  text: string;
  compilerOptions: Record<string, unknown>;
}

export interface Output {
  /** Declarations to put before the code. */
  prelude: string;
  /** Starts with an empty line, so that the prelude moves nothing in the source map. */
  code: string;
  map: string;
}

const EMPTY_LINE = '/**/';
const TOP_LEVEL_AWAIT = /^Top-level await is currently not supported|contains a top-level await/;

/** Undefined if the file awaits at its top level, which CommonJS cannot do. */
export function toCommonJs(source: Source): Output | undefined {
  const compiled = transform(source, { format: 'cjs', define: { 'import.meta': '__importMeta' } });
  const output = compiled && withPlainNamespaces(compiled);
  if (!output?.code.includes('__importMeta')) return output;
  const { place } = source;
  const meta = JSON.stringify({ url: pathToFileURL(place).href, dirname: path.dirname(place), filename: place });
  const resolve = `(name) => /^(?:\\.{0,2}\\/|[a-z]+:)/.test(name) ? new URL(name, __importMeta.url).href
    : process.getBuiltinModule('node:module').isBuiltin(name) ? 'node:' + name
    : process.getBuiltinModule('node:url').pathToFileURL(require.resolve(name)).href`.replaceAll('\n', '');
  const declaration = `const __importMeta = { ...${meta}, main: require.main === module, resolve: ${resolve} };`;
  return { ...output, prelude: output.prelude + declaration };
}

export function toModule(source: Source): Output {
  return transform(source, { format: 'esm' }) as Output;
}

/** True if an installed ES module, or one that it imports, awaits at its top level. */
export function awaitsAtTopLevel(file: string): boolean {
  try {
    const options = { bundle: true, write: false, format: 'cjs', platform: 'node', logLevel: 'silent' } as const;
    withEsbuild(({ buildSync }) => buildSync({ ...options, entryPoints: [file], tsconfigRaw: {} }));
    return false;
  } catch (error) {
    return messagesOf(error).some(({ text }) => TOP_LEVEL_AWAIT.test(text));
  }
}

export function textOf({ prelude, code, map }: Output, epilogue = ''): string {
  return `${prelude}${code}${epilogue}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}

function transform({ file, text, compilerOptions }: Source, options: TransformOptions): Output | undefined {
  if (compilerOptions.emitDecoratorMetadata && /["'`]design:(?:type|paramtypes|returntype)["'`]/.test(text))
    throw syntaxError('emitDecoratorMetadata needs the TypeScript compiler. Run the built JavaScript instead.', file);
  try {
    const { code, map } = withEsbuild(({ transformSync }) =>
      transformSync(text.replace(/^#!/, '//'), {
        ...options,
        loader: loaderOf(file),
        sourcefile: file.replace(/\.[cm](?=[jt]s$)/, '.'),
        tsconfigRaw: { compilerOptions },
        platform: 'node',
        target: `node${process.versions.node}`,
        // Then no line of a text or comment can pass for a statement when the output is read.
        supported: { 'template-literal': false },
        legalComments: 'none',
        keepNames: true,
        sourcemap: true,
        sourcesContent: false,
        banner: EMPTY_LINE,
        logLevel: 'silent',
      }),
    );
    const sources = [pathToFileURL(file).href];
    const ownMap = JSON.stringify({ ...(JSON.parse(map) as object), sources });
    return withDynamicImports({ prelude: '', code: code.slice(EMPTY_LINE.length), map: ownMap });
  } catch (error) {
    const messages = messagesOf(error);
    const fault = messages.find((message) => !TOP_LEVEL_AWAIT.test(message.text));
    if (messages.length === 0) throw error;
    if (fault) throw syntaxError(fault.text, file, fault.location?.line);
    return undefined;
  }
}

function loaderOf(file: string): Loader {
  return (/(?:[jt]sx|ts)$/.exec(file.toLowerCase())?.[0] ?? 'js') as Loader;
}

function messagesOf(error: unknown): Message[] {
  return (error as { errors?: Message[] }).errors ?? [];
}

function syntaxError(message: string, file: string, line = 1): SyntaxError {
  return Object.assign(new SyntaxError(message), { stack: `SyntaxError: ${message}\n    at ${file}:${line}` });
}
