//! A map on all cores, through a single copy of rayon's machinery, which is slow to compile.

use rayon::prelude::*;
use std::sync::Mutex;

/// The results of `job` for 0, 1, … up to `count`, in that order.
pub fn in_parallel<T: Send>(count: usize, job: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    const UNPOISONED: &str = "nothing that can panic runs under the lock";
    let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    for_each(count, &|place| {
        let result: T = job(place);
        *slots[place].lock().expect(UNPOISONED) = Some(result);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().expect(UNPOISONED)).collect()
}

fn for_each(count: usize, job: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(job);
}
