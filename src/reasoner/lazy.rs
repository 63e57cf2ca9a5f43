//! A value that the first thread to need it computes, while the others wait within their limits.

use std::sync::{Condvar, Mutex, OnceLock, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use super::lock;
use crate::control::Monitor;
use crate::{Error, Result};

pub(super) struct Lazy<T> {
    value: OnceLock<T>,
    maker: Mutex<Option<ThreadId>>,
    finished: Condvar,
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self { value: OnceLock::new(), maker: Mutex::default(), finished: Condvar::new() }
    }
}

/// Lets the next thread try, however the attempt ends.
struct Turn<'a, T>(&'a Lazy<T>);

impl<T> Drop for Turn<'_, T> {
    fn drop(&mut self) {
        *lock(&self.0.maker) = None;
        self.0.finished.notify_all();
    }
}

impl<T> Lazy<T> {
    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.value.get_mut()
    }

    pub fn take(&mut self) -> Option<T> {
        self.value.take()
    }

    /// The value. If `make` fails, nothing is kept and a later call tries again.
    pub fn get_or_make(
        &self,
        monitor: &Monitor<'_>,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<&T> {
        if let Some(value) = self.get() {
            return Ok(value);
        }
        let me = thread::current().id();
        let mut maker = lock(&self.maker);
        while let Some(other) = *maker {
            if other == me {
                return Err(Error::Invalid(
                    "a progress callback must not query its reasoner".into(),
                ));
            }
            monitor.limits.check()?;
            let woken = self.finished.wait_timeout(maker, Duration::from_millis(5));
            maker = woken.unwrap_or_else(PoisonError::into_inner).0;
        }
        if let Some(value) = self.get() {
            return Ok(value);
        }
        *maker = Some(me);
        drop(maker);
        let _turn = Turn(self);
        let value = make()?;
        Ok(self.value.get_or_init(|| value))
    }
}
