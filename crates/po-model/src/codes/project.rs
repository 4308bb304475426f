family! {
    "Projects, files and the command line";
    "broken-template": "The template has syntax errors, so catalogs are not compared with it.",
    "edited-meanwhile": "A file changed while potkit was working on it, and was not overwritten.",
    "file-exists": "A link would replace another file.",
    "git": "A git command failed.",
    "internal-error": "potkit has a bug.",
    "invalid-config": "`potkit.toml` has an unknown key or a value that cannot be used.",
    "io": "A file or stream cannot be read, written or watched.",
    "no-catalogs": "There are no catalogs to work on.",
    "no-locales": "The project has no locales.",
    "no-project": "There is no `potkit.toml` in this folder or above it.",
    "no-template": "The template does not exist.",
    "out-of-date": "`potkit sync` would change this file.",
    "unsafe-name": "A locale, domain or part has a name that cannot be part of a path.",
    "unsafe-output": "An output would overwrite a file that must be kept.",
    "usage": "The arguments cannot be used, or do not go together.",
}
