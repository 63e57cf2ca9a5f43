//! How fast files load, and in how much memory.
//!
//! Usage: `cargo bench --bench loading -- [--owlapi] FILE...`
//!
//! A gzipped file is unpacked first. Each file is loaded in a process of its own, without imports.
//! The time is the best of several loads, and the memory is what the first adds to the process's
//! peak. `--owlapi` also loads each RDF file with the OWL API, and needs Java and Maven.

use std::error::Error;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use fl0::Control;
use fl0::owl::Loader;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const RUNS: usize = 10;
const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/loading");

fn main() -> Result<()> {
    let (flags, files): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|word| word.starts_with("--"));
    let has = |name: &str| flags.iter().any(|flag| flag == name);
    if has("--child") {
        return measure(&files[0]);
    }
    let scratch = tempfile::tempdir()?;
    let classpath = has("--owlapi").then(|| owlapi_classpath(scratch.path())).transpose()?;
    println!(
        "| file | syntax | MB | ms | MB/s | memory / size | OWL API cold ms | warm ms | warm / ours |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|--:|");
    for file in &files {
        let name = Path::new(file.trim_end_matches(".gz")).file_name().ok_or("not a file")?;
        let plain = scratch.path().join(name);
        let size = if file.ends_with(".gz") {
            std::io::copy(
                &mut flate2::read::MultiGzDecoder::new(File::open(file)?),
                &mut File::create(&plain)?,
            )?
        } else {
            fs::copy(file, &plain)?
        } as f64;
        let ours = fields(Command::new(std::env::current_exe()?).arg("--child").arg(&plain))?;
        let (syntax, ms, memory): (_, f64, f64) = (&ours[0], ours[1].parse()?, ours[2].parse()?);
        print!(
            "| {} | {syntax} | {:.1} | {ms:.1} | {:.0} | {:.1} ",
            name.display(),
            size / 1e6,
            size / 1e3 / ms,
            memory / size
        );
        match classpath.as_ref().filter(|_| ["RDF/XML", "Turtle", "N-Triples"].contains(&&**syntax))
        {
            Some(classpath) => {
                let mut java = Command::new("java");
                java.args(["-cp", classpath, &format!("{FOLDER}/Load.java"), syntax]).arg(&plain);
                let theirs = fields(java.arg(RUNS.to_string()))?;
                println!(
                    "| {} | {} | {:.1} |",
                    theirs[0],
                    theirs[1],
                    theirs[1].parse::<f64>()? / ms
                );
            }
            None => println!("| | | |"),
        }
        fs::remove_file(plain)?;
    }
    Ok(())
}

/// Prints the syntax, the milliseconds and the bytes of memory.
fn measure(file: &str) -> Result<()> {
    let loader = Loader::new().ignore_imports(true);
    let before = peak_memory()?;
    let syntax = loader.load_path(file, &Control::new())?.syntax;
    let memory = peak_memory()? - before;
    let mut best = f64::MAX;
    for _ in 0..RUNS {
        let start = Instant::now();
        let _document = loader.load_path(file, &Control::new())?;
        best = best.min(start.elapsed().as_secs_f64() * 1e3);
    }
    println!("{syntax}\t{best}\t{memory}");
    Ok(())
}

fn peak_memory() -> Result<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no VmHWM")?;
    Ok(line.trim_end_matches("kB").trim().parse::<u64>()? * 1024)
}

fn owlapi_classpath(scratch: &Path) -> Result<String> {
    let list = scratch.join("classpath");
    let mut maven = Command::new("mvn");
    maven.args(["-q", "-f", &format!("{FOLDER}/pom.xml"), "dependency:build-classpath"]);
    fields(maven.arg(format!("-Dmdep.outputFile={}", list.display())))?;
    Ok(fs::read_to_string(list)?)
}

/// Runs a command, and splits its output at tabs.
fn fields(command: &mut Command) -> Result<Vec<String>> {
    let output = command.output()?;
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    if !output.status.success() {
        return Err(format!("{} failed: {out}{err}", command.get_program().display()).into());
    }
    Ok(out.trim().split('\t').map(str::to_owned).collect())
}
