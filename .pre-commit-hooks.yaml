- id: verifier
  name: check the paper's claims
  description: Runs `verifier check` on the claims files that a commit changes.
  entry: verifier check
  language: python
  files: (^|[/.-])claims\.ya?ml$
  require_serial: true
- id: verifier-manuscript
  name: check the paper's claims against its manuscript
  description: Runs `verifier check` with `args` whenever a commit changes the manuscript or a claims file.
  entry: verifier check
  args: [claims.yaml, --manuscript, .]
  language: python
  files: \.(tex|sty|md|docx|ya?ml)$
  pass_filenames: false
