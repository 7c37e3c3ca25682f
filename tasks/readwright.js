// Grunt loads each script in this folder. Not `.cjs`: Grunt 0.4, which grunt-readme's users have, skips those.
module.exports = require('../dist/loader.js').loadWithCodeCache('./grunt.js');
