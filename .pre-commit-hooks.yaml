# Each hook comes twice: built from this repository by cargo, and with the potkit on PATH.

- id: potkit-sync
  name: potkit sync
  description: Update the template, the catalogs and the compiled files
  entry: potkit sync
  language: rust
  files: '(?i)(\.([cm]?[jt]s|[jt]sx|vue|svelte|astro|html?|pot?)|(^|/)potkit\.toml)$'
  pass_filenames: false

- id: potkit-check
  name: potkit check
  description: Find what would break at run time in the catalogs
  entry: potkit check
  language: rust
  files: '(?i)\.pot?$'
  require_serial: true

- id: potkit-sync-system
  name: potkit sync
  description: Update the template, the catalogs and the compiled files, with the potkit on PATH
  entry: potkit sync
  language: system
  files: '(?i)(\.([cm]?[jt]s|[jt]sx|vue|svelte|astro|html?|pot?)|(^|/)potkit\.toml)$'
  pass_filenames: false

- id: potkit-check-system
  name: potkit check
  description: Find what would break at run time in the catalogs, with the potkit on PATH
  entry: potkit check
  language: system
  files: '(?i)\.pot?$'
  require_serial: true
