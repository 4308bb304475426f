//! `potkit serve`: the process behind the npm package.
//!
//! Each line of standard input is a request in JSON, and gets one line on standard output. Requests
//! are answered in order and depend on no earlier one, so a client may restart the process at any
//! time. It ends with its input, and for no other reason. The npm package of the same version is
//! the only client: the protocol is no public interface.

mod catalog;
mod command;
mod inputs;
mod protocol;
mod transform;

use std::io::{self, BufRead};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use potkit_po_model::Diagnostic;
use serde_json::Value;

use crate::diagnostic::{Located, Outcome};
use crate::files;
use crate::report::ReportFormat;
use crate::session::Session;
use protocol::{Method, Reply, Request};
use transform::Transformers;

/// Answer the requests of the npm package (internal)
#[derive(Debug, clap::Args)]
#[command(hide = true)]
pub struct Args {}

pub fn run(_args: Args, _session: &mut Session) -> Outcome {
    let mut transformers = Transformers::default();
    for line in io::stdin().lock().split(b'\n') {
        let line = line.map_err(|error| Located::io("read", Path::new("-"), &error))?;
        let mut reply = answer(&line, &mut transformers).to_string();
        // Windows cannot remove a folder while a process is in it.
        let _ = std::env::set_current_dir(std::env::temp_dir());
        reply.push('\n');
        files::write_stdout(reply.as_bytes())?;
    }
    Ok(())
}

fn answer(line: &[u8], transformers: &mut Transformers) -> Value {
    let mut session = Session::new(false);
    // In this format a session keeps its diagnostics until they are taken.
    session.format = ReportFormat::Json;
    session.quiet = true;
    let mut reply = Reply::default();
    let work = AssertUnwindSafe(|| dispatch(line, transformers, &mut session, &mut reply));
    let outcome = panic::catch_unwind(work).unwrap_or_else(|_| {
        let error = Diagnostic::error("internal-error", "potkit crashed on this request");
        Err(error.with_help("this is a bug in potkit; standard error has the details").into())
    });
    session.attempt(outcome);
    reply.finish(session)
}

fn dispatch(
    line: &[u8],
    transformers: &mut Transformers,
    session: &mut Session,
    reply: &mut Reply,
) -> Outcome {
    let Request { cwd, method } = serde_json::from_slice(line)
        .map_err(|error| Located::usage(format!("the options are not valid: {error}")))?;
    std::env::set_current_dir(&cwd).map_err(|error| Located::io("enter", &cwd, &error))?;
    match method {
        Method::Command(request) => command::run(request, session, reply),
        Method::Catalog(request) => catalog::compile(&request, session, reply),
        Method::Transform(request) => transformers.transform(request, session, reply),
    }
}
