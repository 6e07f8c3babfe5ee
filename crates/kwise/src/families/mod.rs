//! The families, one to a file.

pub mod bch;
pub mod bush;
pub mod calabro;
pub mod calabro_prime;
pub mod cap;
pub mod golay;
pub mod joffe;
pub mod kerdock;
pub mod matrix;
pub mod paley;
pub mod product;
pub mod rao_hamming;
pub mod reed_solomon;
pub mod trace;
pub mod zero_sum;

mod common;
