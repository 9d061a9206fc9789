//! The emulator, driven by recordings and byte by byte.

#[path = "../common/mutation.rs"]
mod mutation;

mod analyser;
mod boards;
mod captures;
mod clock;
mod color;
mod csv;
mod driven;
mod faults;
mod figures;
mod grays;
mod host;
mod leniency;
mod misuse;
mod pairs;
mod random;
mod reads;
mod recordings;
#[path = "../common/reference.rs"]
mod reference;
mod samples;
mod solomon;
mod solomon_kin;
mod stored;
mod tables;
mod traces;
mod ultrachip;
mod ultrachip_kin;
mod wire;
