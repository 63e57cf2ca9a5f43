//! Builds and classifies one ontology through Rust and through the shared library, by turns.
//!
//! ```text
//! cargo bench --bench c_api -- FILE [RUNS]
//! ```
//!
//! Reading the file is not timed. Each side starts from the same names and records, and ends when
//! it has visited every class and edge of the taxonomy.

#![allow(unsafe_code)]

use std::collections::HashMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::error::Error;
use std::ffi::c_void;
use std::ptr::{null, null_mut};
use std::time::{Duration, Instant};

use fl0::owl::Loader;
use fl0::{Control, Kind, Ontology, Reasoner, Term};
use libloading::Library;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// An ontology as a host would hold it. Terms are numbered: first the leaves, then the compounds.
#[derive(Default)]
struct Input {
    leaves: Vec<(Kind, String)>,
    compounds: Vec<(Kind, Vec<usize>)>,
    axioms: Vec<usize>,
}

impl Input {
    fn of(ontology: &Ontology) -> Self {
        let mut terms = std::collections::BTreeSet::new();
        let mut stack: Vec<Term> = ontology.axioms().map(Term::from).collect();
        while let Some(term) = stack.pop() {
            if terms.insert(term) {
                stack.extend(ontology.operands(term));
            }
        }
        // An operand has a smaller id than its user.
        let (leaves, compounds): (Vec<_>, Vec<_>) =
            terms.into_iter().partition(|&term| !ontology.name(term).is_empty());
        let number: HashMap<_, _> = leaves.iter().chain(&compounds).copied().zip(0..).collect();
        let operands =
            |term| ontology.operands(term).iter().map(|operand| number[operand]).collect();
        Self {
            leaves: leaves.iter().map(|&t| (ontology.kind(t), ontology.name(t).into())).collect(),
            compounds: compounds.iter().map(|&t| (ontology.kind(t), operands(t))).collect(),
            axioms: ontology.axioms().map(|axiom| number[&axiom.into()]).collect(),
        }
    }
}

/// The time taken, and the sum of the classes and parents in the taxonomy.
type Run = (Duration, u64);

fn through_rust(input: &Input) -> Result<Run> {
    let start = Instant::now();
    let mut ontology = Ontology::new();
    let mut terms = Vec::with_capacity(input.leaves.len() + input.compounds.len());
    for (kind, text) in &input.leaves {
        terms.push(ontology.leaf(*kind, text)?);
    }
    let mut operands = Vec::new();
    for (kind, numbers) in &input.compounds {
        operands.clear();
        operands.extend(numbers.iter().map(|&number| terms[number]));
        terms.push(ontology.term(*kind, &operands)?);
    }
    for &number in &input.axioms {
        ontology.add(ontology.to_axiom(terms[number])?)?;
    }
    let reasoner = Reasoner::new(ontology);
    let taxonomy = reasoner.classify(&Control::new())?;
    let mut sum = 0;
    for node in taxonomy.nodes() {
        sum += taxonomy.classes(node).iter().map(|class| u64::from(class.id())).sum::<u64>();
        sum += taxonomy.parents(node).iter().map(|parent| parent.index() as u64).sum::<u64>();
    }
    Ok((start.elapsed(), sum))
}

/// Calls a function of the library, with the types that the arguments have.
macro_rules! call {
    ($library:ident.$name:ident($($argument:expr),*) -> $result:ty) => {
        $library.get::<unsafe extern "C" fn($(call!(@any $argument)),*) -> $result>(stringify!($name).as_bytes())?($($argument),*)
    };
    ($library:ident.$name:ident($($argument:expr),*)) => {
        assert_eq!(call!($library.$name($($argument),*) -> u32), 0, stringify!($name))
    };
    (@any $argument:expr) => { _ };
}

/// The time includes packing the host's data into the flat arrays.
unsafe fn through_c(input: &Input, fl0: &Library) -> Result<Run> {
    let start = Instant::now();
    let (leaves, compounds) = (input.leaves.len(), input.compounds.len());
    let mut ids = vec![0u32; leaves + compounds];
    let [mut reasoner, mut taxonomy, mut classes, mut parents] = [null_mut::<c_void>(); 4];
    unsafe {
        call!(fl0.fl0_reasoner_new(&raw mut reasoner));

        let kinds: Vec<u32> = input.leaves.iter().map(|leaf| leaf.0.code()).collect();
        let (mut text, mut offsets) = (String::new(), vec![0u64]);
        for (_, name) in &input.leaves {
            text += name;
            offsets.push(text.len() as u64);
        }
        let (kinds, text, offsets) = (kinds.as_ptr(), text.as_ptr(), offsets.as_ptr());
        call!(fl0.fl0_reasoner_make_leaves(
            reasoner,
            kinds,
            text,
            offsets,
            leaves,
            ids.as_mut_ptr()
        ));

        let mut code = Vec::with_capacity(4 * compounds);
        for (kind, numbers) in &input.compounds {
            code.extend([u64::from(kind.code()), numbers.len() as u64]);
            code.extend(numbers.iter().map(|&number| match number.checked_sub(leaves) {
                Some(record) => fl0::ffi::codes::FL0_RESULT + record as u64,
                None => ids[number].into(),
            }));
        }
        let out = ids[leaves..].as_mut_ptr();
        call!(fl0.fl0_reasoner_make_terms(reasoner, code.as_ptr(), code.len(), compounds, out));

        let axioms: Vec<u32> = input.axioms.iter().map(|&number| ids[number]).collect();
        call!(fl0.fl0_reasoner_add(reasoner, axioms.as_ptr(), axioms.len(), null_mut::<usize>()));
        call!(fl0.fl0_reasoner_classify(reasoner, null::<c_void>(), &raw mut taxonomy));
        call!(fl0.fl0_taxonomy_classes(taxonomy, &raw mut classes));
        call!(fl0.fl0_taxonomy_parents(taxonomy, &raw mut parents));
        let mut sum = 0;
        for table in [classes, parents] {
            let rows = call!(fl0.fl0_table_count(table) -> usize);
            let length = *call!(fl0.fl0_table_offsets(table) -> *const u64).add(rows) as usize;
            let data = call!(fl0.fl0_table_data(table) -> *const u32);
            sum +=
                std::slice::from_raw_parts(data, length).iter().map(|&n| u64::from(n)).sum::<u64>();
        }
        let time = start.elapsed();
        call!(fl0.fl0_taxonomy_free(taxonomy) -> ());
        call!(fl0.fl0_reasoner_free(reasoner) -> ());
        Ok((time, sum))
    }
}

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let file = arguments.next().ok_or("usage: cargo bench --bench c_api -- FILE [RUNS]")?;
    let runs: usize = arguments.next().map_or(Ok(21), |runs| runs.parse())?;
    let input = Input::of(&Loader::new().load_path(&file, &Control::new())?.ontology);
    // Cargo builds the shared library into the folder of this program.
    let path = std::env::current_exe()?.with_file_name(format!("{DLL_PREFIX}fl0{DLL_SUFFIX}"));
    let library = unsafe { Library::new(path)? };

    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..runs.max(1) {
        let (rust, c) = (through_rust(&input)?, unsafe { through_c(&input, &library)? });
        assert_eq!(rust.1, c.1, "the taxonomies differ");
        times[0].push(rust.0.as_secs_f64() * 1e3);
        times[1].push(c.0.as_secs_f64() * 1e3);
    }
    times.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
    println!("{file}: {} axioms, {} runs", input.axioms.len(), times[0].len());
    for (name, index) in [("best", 0), ("median", times[0].len() / 2)] {
        let (rust, c) = (times[0][index], times[1][index]);
        println!("{name:>6}: Rust {rust:.1} ms, C {c:.1} ms, ratio {:.3}", c / rust);
    }
    Ok(())
}
