v{%= version || '0.1.0' %}:
  date: {%= grunt.template.today('yyyy-mm-dd') %}
  changes:
    - The first release.
