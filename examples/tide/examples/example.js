const { height } = require('..');

console.log(height({ range: 4 }, 2).toFixed(2));
