//! Tests the kernels on other CPUs under qemu, and builds the core for bare metal.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::{Cmd, Shell, cmd};

/// An architecture as Rust and GCC name it, its emulator, and the backend that it should get.
const MACHINES: [(&str, &str, &str); 7] = [
    ("x86_64", "qemu-x86_64 -cpu Nehalem", "portable"),
    ("x86_64", "qemu-x86_64 -cpu Westmere", "pclmulqdq"),
    ("x86_64", "qemu-x86_64 -cpu Haswell,check=off", "pclmulqdq"),
    ("aarch64", "qemu-aarch64 -cpu neoverse-n1", "pmull"),
    ("aarch64", "qemu-aarch64 -cpu max,neon=off,vfp=off", "portable"),
    ("i686", "qemu-i386", "portable"),
    ("s390x", "qemu-s390x", "portable"),
];
const BARE: [&str; 2] = ["thumbv7em-none-eabi", "wasm32-unknown-unknown"];
/// The systems on which the core itself asks for PMULL. None runs here, so that code is only compiled.
const SYSTEMS: [&str; 4] = [
    "aarch64-pc-windows-msvc",
    "aarch64-unknown-freebsd",
    "aarch64-unknown-netbsd",
    "aarch64-unknown-openbsd",
];

#[derive(Debug, clap::Args)]
pub struct Options {
    /// Only these of x86_64, aarch64, i686, s390x, bare and systems
    architectures: Vec<String>,
    /// The folder that `.ci/cross-compiler` filled. Without it, rustup must have the targets
    #[arg(long)]
    compiler: Option<PathBuf>,
    /// The packages to test
    #[arg(long, default_value = "gf2-core")]
    package: Vec<String>,
}

pub fn run(sh: &Shell, options: &Options) -> Result<()> {
    let only = &options.architectures;
    let wanted = |name: &str| only.is_empty() || only.iter().any(|one| one == name);
    for (architecture, qemu, backend) in MACHINES.into_iter().filter(|machine| wanted(machine.0)) {
        eprintln!("{qemu} should get the backend {backend}.");
        let target = format!("{architecture}-unknown-linux-gnu");
        let gnu = format!("{architecture}-linux-gnu");
        let key = format!("CARGO_TARGET_{}", target.to_uppercase().replace('-', "_"));
        let is_native = architecture == std::env::consts::ARCH;
        let runner = match is_native {
            true => qemu.into(),
            false => format!("{qemu} -L /usr/{gnu} -E LD_LIBRARY_PATH=/usr/{gnu}/lib"),
        };
        cargo(sh, options, "test", &target, "std")?
            .args(["--tests", "--all-features", "--no-fail-fast", "--quiet"])
            .args(options.package.iter().map(|package| format!("--package={package}")))
            .envs((!is_native).then(|| (format!("{key}_LINKER"), format!("{gnu}-gcc"))))
            .env(format!("{key}_RUNNER"), runner)
            .env("EXPECTED_BACKEND", backend)
            .run()?;
    }
    for target in BARE.into_iter().filter(|_| wanted("bare")) {
        for features in ["--no-default-features", "--all-features"] {
            let build = cargo(sh, options, "build", target, "core,alloc")?;
            build.args(["--package=gf2-core", "--quiet", features]).run()?;
        }
        cargo(sh, options, "build", target, "core,alloc")?
            .args(["--package=smallbias-hash", "--quiet"])
            .run()?;
    }
    for target in SYSTEMS.into_iter().filter(|_| wanted("systems")) {
        let check = cargo(sh, options, "check", target, "core")?;
        check.args(["--package=gf2-core", "--quiet", "--no-default-features"]).run()?;
    }
    Ok(())
}

/// Cargo for a target. If the compiler has no library for it, these `parts` of one are built.
fn cargo<'a>(
    sh: &'a Shell,
    options: &Options,
    verb: &str,
    target: &str,
    parts: &str,
) -> Result<Cmd<'a>> {
    if target.starts_with(std::env::consts::ARCH) {
        return Ok(cmd!(sh, "cargo {verb} --locked"));
    }
    let folder = crate::scratch(sh, "cross")?;
    let cargo = cmd!(sh, "cargo {verb} --locked --target {target} --target-dir {folder}")
        .arg("--config=profile.dev.debug=false");
    let unoptimised = "--config=profile.dev.package.'*'.opt-level=0";
    let Some(root) = options.compiler.as_deref() else { return Ok(cargo.arg(unoptimised)) };
    let cargo = cargo
        .env("RUSTC", root.join("usr/bin/rustc"))
        .env("LD_LIBRARY_PATH", root.join("usr/lib/x86_64-linux-gnu"));
    if root.join(Path::new("usr/lib/rustlib").join(target)).exists() {
        return Ok(cargo.arg(unoptimised));
    }
    // Of the dependencies, only a standard library that tests run on is worth optimising.
    let cargo = cargo.args((verb != "test").then_some(unoptimised));
    Ok(cargo.env("RUSTC_BOOTSTRAP", "1").arg(format!("-Zbuild-std={parts}")))
}
