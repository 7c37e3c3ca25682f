import { render } from '../dist/index.js';

console.log(await render('{%= name %} {%= version %}: {%= license %}', { cwd: 'examples/tide' }));
