//! The `wrtwist` binary. All its code is in the library of this package.

fn main() {
    wrtwist_cli::main();
}
