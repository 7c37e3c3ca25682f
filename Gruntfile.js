module.exports = function (grunt) {
  // The documents themselves are listed in readwright.config.js, so that the command builds the same ones.
  grunt.initConfig({ readme: { build: {}, check: { options: { check: true } } } });
  grunt.loadTasks('tasks');
  grunt.registerTask('default', ['readme:build']);
};
