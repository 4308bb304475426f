//! `potkit serve --watch`: `sync --watch` for the npm package, with a line of JSON for each thing that
//! it has to say. The first line with a text follows the first sync.

use std::io;

use potkit_project::{Diagnostics, Project, Result, SyncOptions};

use super::protocol::Reply;
use crate::commands::sync;
use crate::report::write_stdout;
use crate::session::Session;

pub fn run(poll: bool, session: &mut Session) -> Result {
    // The input ends when the client does, however that happens. Each file is replaced in one step.
    std::thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(0)
    });
    session.relay = Some(send);
    let mut options = SyncOptions::default();
    options.poll = poll;
    sync::watch(&Project::open(".")?, &options, session)
}

fn send(diagnostics: Diagnostics, text: Option<&str>) {
    let reply = Reply { diagnostics, text: text.map(str::to_owned), ..Reply::default() };
    // A client that no longer reads has closed the input too.
    let _ = write_stdout(format!("{}\n", reply.finish()).as_bytes());
}
