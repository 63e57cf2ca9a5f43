//! Each public task is stopped in the midst of its work, in each of the three ways.

use std::time::Duration;

use fl0::{Cancel, Control, Error};

use crate::hard::{Names, endless, tireless};

const MOMENT: Duration = Duration::from_millis(15);

fn stop_each(call: impl Fn(&dyn Fn(&Control) -> Error) -> bool) {
    for (input, axioms, tasks) in endless() {
        let reasoner = tireless(&axioms);
        let names = Names::of(&reasoner);
        for (name, task) in tasks {
            let stop = |control: &Control| match task(&reasoner, &names, control) {
                Ok(()) => panic!("{name} came to an end on {input}"),
                Err(error) => error,
            };
            assert!(call(&stop), "{name} gave another error on {input}");
        }
    }
}

#[test]
fn the_time_limit_stops_each_task() {
    stop_each(|stop| matches!(stop(&Control::new().timeout(MOMENT)), Error::TimedOut(_)));
}

#[test]
fn the_memory_limit_stops_each_task() {
    stop_each(|stop| stop(&Control::new().max_memory(1 << 20)) == Error::MemoryLimit(1 << 20));
}

#[test]
fn another_thread_stops_each_task() {
    stop_each(|stop| {
        let cancel = Cancel::new();
        std::thread::scope(|scope| {
            scope.spawn(|| {
                std::thread::sleep(MOMENT);
                cancel.cancel();
            });
            stop(&Control::new().cancel(&cancel)) == Error::Cancelled
        })
    });
}

#[test]
fn a_stopped_automaton_is_not_taken_for_the_whole() {
    let chain = |i| format!("SubObjectPropertyOf(ObjectPropertyChain(:r{i} :r) :r{})", i + 1);
    let chains: String = (0..20_000).map(chain).collect();
    let reasoner = tireless(&(chains + "SubClassOf(ObjectSomeValuesFrom(:r20000 :B) :A)"));
    let stopped = reasoner.prepare(&Control::new().timeout(20 * MOMENT));
    assert!(matches!(stopped, Err(Error::TimedOut(_))), "{stopped:?}");
}
