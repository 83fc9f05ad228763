//! `completions`.

use anyhow::Result;
use clap::{Args, Command};
use clap_complete::Shell;

use crate::output;
use crate::status::Status;

const EXAMPLE: &str = "\
Example:
  shadows completions bash > shadows.bash

Then have ~/.bashrc source that file.";

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = EXAMPLE)]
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
