//! `potkit serve`: the process behind the npm package.
//!
//! Each line of standard input is a request in JSON, and gets one line on standard output. Requests
//! are answered in order and depend on no earlier one, so a client may restart the process at any
//! time. It ends with its input, and for no other reason. The npm package of the same version is
//! the only client: the protocol is no public interface.

mod command;
mod protocol;
mod watch;

use std::io::{self, BufRead};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use potkit_po_model::Diagnostic;
use potkit_project::bundling::{CatalogModuleOptions, Transformer, compile_module};
use potkit_project::{Error, Result};
use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::report::write_stdout;
use crate::session::Session;
use protocol::{Method, Reply, Request};

/// A transformer for each working directory and set of options.
type Transformers = FxHashMap<String, Transformer>;

/// Answer the requests of the npm package (internal)
#[derive(Debug, clap::Args)]
#[command(hide = true)]
pub struct Args {
    /// Take no requests, and keep the project in sync
    #[arg(long)]
    watch: bool,
    /// Look for changes at intervals
    #[arg(long, requires = "watch")]
    poll: bool,
}

pub fn run(args: Args, session: &mut Session) -> Result {
    if args.watch {
        return watch::run(args.poll, session);
    }
    let mut transformers = Transformers::default();
    for line in io::stdin().lock().split(b'\n') {
        let line = line.map_err(|error| Error::io("read", Path::new("-"), &error))?;
        let mut reply = answer(&line, &mut transformers).to_string();
        // Windows cannot remove a folder while a process is in it.
        let _ = std::env::set_current_dir(std::env::temp_dir());
        reply.push('\n');
        write_stdout(reply.as_bytes())?;
    }
    Ok(())
}

fn answer(line: &[u8], transformers: &mut Transformers) -> Value {
    let mut reply = Reply::default();
    let work = AssertUnwindSafe(|| dispatch(line, transformers, &mut reply));
    let result = panic::catch_unwind(work).unwrap_or_else(|_| {
        let error = Diagnostic::error("internal-error", "potkit crashed on this request");
        Err(error.with_help("this is a bug in potkit; standard error has the details").into())
    });
    reply.diagnostics.attempt(result);
    reply.finish()
}

fn dispatch(line: &[u8], transformers: &mut Transformers, reply: &mut Reply) -> Result {
    let Request { cwd, method } = serde_json::from_slice(line)
        .map_err(|error| Error::usage(format!("the options are not valid: {error}")))?;
    std::env::set_current_dir(&cwd).map_err(|error| Error::io("enter", &cwd, &error))?;
    let here = Path::new(".");
    match method {
        Method::Command(request) => command::run(&request, reply)?,
        Method::Catalog { path, format, include_fuzzy } => {
            let mut options = CatalogModuleOptions::default();
            (options.format, options.include_fuzzy) = (format, include_fuzzy);
            reply.set_module(compile_module(here, &path, options));
        }
        Method::Transform { path, code, mut options, read_only, owns_components } => {
            options.leaves_components = owns_components;
            let transformer = transformers.entry(format!("{cwd:?} {options:?}"));
            let transformer = transformer.or_insert_with(|| Transformer::new(here, &options));
            reply.set_module(match read_only {
                true => transformer.inspect(&path, &code),
                false => transformer.transform(&path, &code),
            });
        }
    }
    Ok(())
}
