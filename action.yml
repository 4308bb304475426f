name: potkit
description: Check that gettext catalogs are up to date and safe to ship, with annotations on the pull request
branding:
  icon: globe
  color: blue

inputs:
  working-directory:
    description: The folder of potkit.toml, or one below it
    default: .
  binary:
    description: >-
      The potkit to run. By default the project's own from node_modules, or else one that is built
      from this action's sources, which needs Rust.
    default: ""
  sync:
    description: Fail if `potkit sync` would change a file
    default: "true"
  compile:
    description: Whether `sync` looks at compiled files too; false if they are not committed
    default: "true"
  check:
    description: Run `potkit check`
    default: "true"
  min-translated:
    description: Fail if a locale has less than this percentage translated
    default: ""
  scan:
    description: Fail on text that nobody marked for translation
    default: "false"
  deny-warnings:
    description: Fail on warnings too
    default: "false"
  sarif:
    description: Also write the diagnostics of `potkit check` to this file, for code scanning
    default: ""
  summary:
    description: Add the progress of each locale to the job's summary
    default: "true"
  comment:
    description: >-
      Keep a comment on the pull request with what it changes for translators and users. The job
      needs the permission `pull-requests: write`.
    default: "false"
  token:
    description: The token for the comment
    default: ${{ github.token }}

outputs:
  binary:
    description: The potkit that ran, for later steps
    value: ${{ steps.potkit.outputs.binary }}

runs:
  using: composite
  steps:
    - id: potkit
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/run.sh"
      env:
        INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
        INPUT_BINARY: ${{ inputs.binary }}
        INPUT_SYNC: ${{ inputs.sync }}
        INPUT_COMPILE: ${{ inputs.compile }}
        INPUT_CHECK: ${{ inputs.check }}
        INPUT_MIN_TRANSLATED: ${{ inputs.min-translated }}
        INPUT_SCAN: ${{ inputs.scan }}
        INPUT_DENY_WARNINGS: ${{ inputs.deny-warnings }}
        INPUT_SARIF: ${{ inputs.sarif }}
        INPUT_SUMMARY: ${{ inputs.summary }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_TOKEN: ${{ inputs.token }}
