- id: verifier
  name: check the paper's claims
  description: Runs `verifier check` on the claims files that a commit changes.
  entry: verifier check
  language: python
  files: (^|[/.-])claims\.ya?ml$
  require_serial: true
