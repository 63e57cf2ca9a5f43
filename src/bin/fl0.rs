//! The `fl0` command.

fn main() {
    fl0::cli::main(std::env::args_os())
}
