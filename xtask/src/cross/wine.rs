//! A Windows installation of its own, for as long as the tests run.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::Result;

use crate::shell::{self, quoted};

/// Rust's standard library takes its random numbers from a DLL that Wine 8 lacks.
const RANDOM_DLL: &str = r#"#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length) {
    return SystemFunction036(buffer, (ULONG)length);
}
"#;

/// Wine's server. Without one that stays, each program would start and stop Windows' services.
pub struct Server {
    prefix: PathBuf,
}

impl Server {
    /// `built` is the folder of potkit.exe.
    pub fn start(built: &Path) -> Result<Self> {
        fs::write(built.join("random.c"), RANDOM_DLL)?;
        let compile = ["-shared", "-o", "bcryptprimitives.dll", "random.c", "-ladvapi32"];
        shell::run(shell::command("x86_64-w64-mingw32-gcc").current_dir(built).args(compile))?;

        let server = Self { prefix: built.join("wine") };
        fs::create_dir_all(&server.prefix)?;
        shell::run(server.command("wineserver").arg("--persistent"))?;
        shell::run(&mut server.command("wineboot"))?;
        Ok(server)
    }

    /// The start of a shell command that runs `program`.
    pub fn start_line(&self, program: &Path) -> String {
        // Debian's `wine` is a script that prints hints. The locale decides how file names are decoded.
        let settings = format!("WINEPREFIX={} WINEDEBUG=-all LC_ALL=C.UTF-8", quoted(&self.prefix));
        format!("{settings} exec /usr/lib/wine/wine64 {}", quoted(program))
    }

    fn command(&self, program: &str) -> Command {
        let mut command = shell::command(program);
        command.env("WINEPREFIX", &self.prefix).env("WINEDEBUG", "-all").env("LC_ALL", "C.UTF-8");
        // Otherwise Wine offers to download .NET and a browser engine.
        command.env("WINEDLLOVERRIDES", "mscoree,mshtml=");
        // The services outlive the command, and would hold on to a pipe.
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        command
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.command("wineserver").arg("--kill").status();
    }
}
