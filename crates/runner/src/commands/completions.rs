//! `completions`.

use anyhow::Result;
use clap::{Args, Command};
use clap_complete::Shell;

use crate::output;
use crate::status::Status;

/// Print a shell's completion script
#[derive(Args)]
#[command(
    after_help = "Example:\n  shadows completions bash > ~/.local/share/bash-completion/completions/shadows"
)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut cli: Command) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut cli, "shadows", &mut script);
        output::write(&script).map(|()| Status::Fine)
    }
}
