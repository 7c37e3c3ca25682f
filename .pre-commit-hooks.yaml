# Hooks for https://pre-commit.com. A document depends on files of any kind, so both run on every commit.
- id: readwright
  name: Build the documents with readwright
  description: Builds the README and the project's other documents. If one changes, stage it and commit again.
  entry: readwright
  language: node
  pass_filenames: false
  always_run: true
- id: readwright-check
  name: Check the documents with readwright
  description: Fails on a stale document or a dead link, and writes nothing.
  entry: readwright check
  language: node
  pass_filenames: false
  always_run: true
