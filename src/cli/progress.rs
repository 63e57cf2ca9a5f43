//! The progress bar on standard error.

use std::time::Duration;

use crate::{Progress, Stage};
use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};

/// A run that ends sooner shows no bar.
pub const DELAY: Duration = Duration::from_millis(300);
pub const TICK: Duration = Duration::from_millis(100);

/// A bar that follows the reports from the start, and is drawn from the first tick.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        let template = "{spinner} {prefix:12} {bar:30.cyan/blue} {elapsed:>3}  {wide_msg}";
        let style = ProgressStyle::with_template(template).expect("the template is well formed");
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden());
        Self(bar.with_style(style).with_prefix("Loading"))
    }

    pub fn update(&self, Progress { stage, done, total, .. }: Progress) {
        let (title, unit) = match stage {
            Stage::Loading => ("Loading", ""),
            Stage::Normalizing => ("Normalising", " axioms"),
            Stage::Saturating => ("Reasoning", " trees"),
            Stage::Proving => ("Proving", " classes proved"),
            Stage::Taxonomy => ("Ordering", " classes"),
            Stage::Splitting => ("Splitting", " classes"),
            Stage::Explaining => ("Explaining", " justifications"),
        };
        let amount = |count| match stage {
            Stage::Loading => HumanBytes(count).to_string(),
            _ => HumanCount(count).to_string(),
        };
        let of_total = if total == 0 { String::new() } else { format!(" of {}", amount(total)) };
        self.0.set_prefix(title);
        self.0.set_message(format!("{}{of_total}{unit}", amount(done)));
        self.0.update(|state| {
            state.set_len(total.max(1));
            state.set_pos(done.min(total));
        });
    }

    pub fn tick(&self) {
        if self.0.is_finished() {
            return;
        }
        if self.0.is_hidden() {
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.0.tick();
    }

    /// Runs `print` with the bar out of the way.
    pub fn suspend(&self, print: impl FnOnce()) {
        self.0.suspend(print);
    }

    /// Takes the bar away for good.
    pub fn clear(&self) {
        self.0.finish_and_clear();
    }
}
