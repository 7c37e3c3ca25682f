import { registerReadmeTest } from './readme-test.ts';
import { registerReadme } from './readme.ts';

export default function register(grunt: IGrunt): void {
  registerReadme(grunt);
  registerReadmeTest(grunt);
}
