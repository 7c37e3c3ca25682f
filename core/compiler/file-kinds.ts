import path from 'node:path';

/** TypeScript and JSX, which Node cannot run as they are. */
export const TYPESCRIPT = /\.(?:[cm]?ts|[jt]sx)$/i;

export function isInstalled(root: string, file: string): boolean {
  return file.includes('node_modules') && path.relative(root, file).split(path.sep).includes('node_modules');
}
