//! A small host program: it reaches the library through the C functions alone.

use std::collections::BTreeSet;
use std::ffi::{CStr, CString, c_void};

pub use fl0::ffi::{
    codes::*, containers::*, control::*, edit::*, explain::*, kinds::*, library::*, make::*,
    model::*, query::*, read::*, reasoner::*, taxonomy::*,
};

use crate::oracle::{Axiom, Concept, Name, Role};

/// The result of a call, or the status that it failed with.
pub type Called<T> = Result<T, fl0_status>;

pub fn done(status: fl0_status) -> Called<()> {
    if status == FL0_OK {
        return Ok(());
    }
    let message = unsafe { CStr::from_ptr(fl0_last_error()) };
    assert!(!message.is_empty() && status != FL0_INTERNAL_ERROR, "status {status}: {message:?}");
    Err(status)
}

/// Calls a function whose last parameter is its output.
macro_rules! get {
    ($function:ident($($argument:expr),*)) => {{
        let mut out = std::mem::MaybeUninit::uninit();
        done(unsafe { $function($($argument,)* out.as_mut_ptr()) }).map(|()| unsafe { out.assume_init() })
    }};
}
pub(crate) use get;

pub fn items(list: *const fl0_list) -> Vec<u32> {
    unsafe { std::slice::from_raw_parts(fl0_list_data(list), fl0_list_count(list)) }.to_vec()
}

/// The items of a list, which is freed.
pub fn take(list: *mut fl0_list) -> Vec<u32> {
    let items = items(list);
    unsafe { fl0_list_free(list) };
    items
}

pub fn rows(table: *const fl0_table) -> Vec<Vec<u32>> {
    unsafe {
        let offsets =
            std::slice::from_raw_parts(fl0_table_offsets(table), fl0_table_count(table) + 1);
        let data =
            std::slice::from_raw_parts(fl0_table_data(table), offsets[offsets.len() - 1] as usize);
        offsets.windows(2).map(|ends| data[ends[0] as usize..ends[1] as usize].to_vec()).collect()
    }
}

pub struct Host(pub *mut fl0_reasoner);

// The header promises that no handle is bound to a thread.
unsafe impl Sync for Host {}

impl Drop for Host {
    fn drop(&mut self) {
        unsafe { fl0_reasoner_free(self.0) }
    }
}

impl Host {
    pub fn new() -> Self {
        Self(get!(fl0_reasoner_new()).unwrap())
    }

    pub fn class(&self, name: Name) -> fl0_id {
        let text = CString::new(format!("{name:?}")).unwrap();
        get!(fl0_reasoner_make_class(self.0, text.as_ptr())).unwrap()
    }

    pub fn role(&self, role: Role) -> fl0_id {
        let text = format!("{role:?}");
        let (kind, offsets) = (FL0_KIND_OBJECT_PROPERTY, [0, text.len() as u64]);
        get!(fl0_reasoner_make_leaves(self.0, &kind, text.as_ptr().cast(), offsets.as_ptr(), 1))
            .unwrap()
    }

    /// Makes a concept with one call of `fl0_reasoner_make_terms`.
    pub fn concept(&self, concept: &Concept) -> fl0_id {
        let mut records = Vec::new();
        let root = self.encode(concept, &mut records);
        let (code, mut made) = (records.concat(), vec![0; records.len()]);
        let (length, count) = (code.len(), made.len());
        done(unsafe {
            fl0_reasoner_make_terms(self.0, code.as_ptr(), length, count, made.as_mut_ptr())
        })
        .unwrap();
        made.pop().unwrap_or(root as fl0_id)
    }

    fn encode(&self, concept: &Concept, records: &mut Vec<Vec<u64>>) -> u64 {
        let (kind, operands) = match concept {
            Concept::Top => return FL0_THING.into(),
            Concept::Bottom => return FL0_NOTHING.into(),
            Concept::Name(name) => return self.class(*name).into(),
            Concept::And(all) => (
                FL0_KIND_OBJECT_INTERSECTION_OF,
                all.iter().map(|conjunct| self.encode(conjunct, records)).collect(),
            ),
            Concept::All(role, filler) => (
                FL0_KIND_OBJECT_ALL_VALUES_FROM,
                vec![self.role(*role).into(), self.encode(filler, records)],
            ),
        };
        records.push([vec![kind.into(), operands.len() as u64], operands].concat());
        FL0_RESULT + records.len() as u64 - 1
    }

    pub fn axiom(&self, axiom: &Axiom) -> fl0_id {
        let each = |all: &[Concept]| all.iter().map(|one| self.concept(one)).collect::<Vec<_>>();
        match axiom {
            Axiom::Sub(sub, sup) => {
                let (sub, sup) = (self.concept(sub), self.concept(sup));
                get!(fl0_reasoner_make_subclass_of(self.0, sub, sup))
            }
            Axiom::Equivalent(all) => {
                get!(fl0_reasoner_make_equivalent(self.0, each(all).as_ptr(), all.len()))
            }
            Axiom::Disjoint(all) => {
                get!(fl0_reasoner_make_disjoint(self.0, each(all).as_ptr(), all.len()))
            }
            Axiom::Range(role, range) => {
                get!(fl0_reasoner_make_range(self.0, self.role(*role), self.concept(range)))
            }
            Axiom::Declare(name) => get!(fl0_reasoner_make_declaration(self.0, self.class(*name))),
        }
        .unwrap()
    }

    pub fn axioms(&self, axioms: &[Axiom]) -> Vec<fl0_id> {
        axioms.iter().map(|axiom| self.axiom(axiom)).collect()
    }

    pub fn add(&self, ids: &[fl0_id]) -> Called<usize> {
        get!(fl0_reasoner_add(self.0, ids.as_ptr(), ids.len()))
    }

    pub fn remove(&self, ids: &[fl0_id]) -> Called<usize> {
        get!(fl0_reasoner_remove(self.0, ids.as_ptr(), ids.len()))
    }

    /// The oracle's names for these classes, or `None` if ⊥ is among them.
    pub fn names(&self, classes: &[fl0_id]) -> Option<BTreeSet<Name>> {
        let texts = get!(fl0_reasoner_names(self.0, classes.as_ptr(), classes.len())).unwrap();
        let text = |index| unsafe { CStr::from_ptr(fl0_texts_get(texts, index)) }.to_str().unwrap();
        let named = (0..classes.len()).filter(|&index| classes[index] > FL0_NOTHING);
        let names = named.map(|index| Name::parse(text(index)).unwrap()).collect();
        unsafe { fl0_texts_free(texts) };
        (!classes.contains(&FL0_NOTHING)).then_some(names)
    }
}

type Listener<'a> = &'a mut dyn FnMut(*mut fl0_control) -> bool;

/// Runs `body` with a new control, whose progress callback is `listener`.
pub fn listening<T>(listener: Listener<'_>, body: impl FnOnce(*mut fl0_control) -> T) -> T {
    unsafe extern "C" fn forward(data: *mut c_void, _: fl0_stage, _: u64, _: u64) -> bool {
        let (listener, control) = unsafe { &mut *data.cast::<(Listener<'_>, *mut fl0_control)>() };
        listener(*control)
    }
    let control = get!(fl0_control_new()).unwrap();
    let mut data = (listener, control);
    done(unsafe { fl0_control_set_progress(control, Some(forward), (&raw mut data).cast()) })
        .unwrap();
    let result = body(control);
    unsafe { fl0_control_free(control) };
    result
}
