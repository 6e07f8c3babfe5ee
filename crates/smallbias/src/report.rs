//! Reports, as text or as JSON.

use std::fmt::{Display, Write};

use anyhow::Result;
use clap::Args;
use num_bigint::BigUint;
use serde::Serialize;
use spaces::Rational;

/// A number with more bits is shown roughly in text.
const MAX_BITS: u64 = 64;

#[derive(Clone, Copy, Debug, Args)]
pub struct Style {
    /// Print the report as JSON
    #[arg(long, help_heading = "Output")]
    pub json: bool,
}

/// Named values, in order.
pub struct Report {
    json: bool,
    fields: Vec<(&'static str, String)>,
}

impl Report {
    pub fn new(style: Style) -> Self {
        Self { json: style.json, fields: vec![] }
    }

    /// Adds a value that reads differently as JSON and as text.
    pub fn either(
        &mut self,
        key: &'static str,
        json: impl Serialize,
        text: impl Display,
    ) -> &mut Self {
        let value = if self.json {
            serde_json::to_string(&json).expect("plain data")
        } else {
            text.to_string()
        };
        self.fields.push((key, value));
        self
    }

    /// Adds a value that is for programs only.
    pub fn json(&mut self, key: &'static str, value: impl Serialize) -> &mut Self {
        if self.json { self.either(key, value, "") } else { self }
    }

    /// Adds a small number, or a truth value.
    pub fn plain(&mut self, key: &'static str, value: impl Serialize + Display) -> &mut Self {
        self.either(key, &value, &value)
    }

    /// Adds a name, or an integer that can pass 2^53.
    pub fn string(&mut self, key: &'static str, value: impl Display) -> &mut Self {
        self.plain(key, value.to_string())
    }

    pub fn rational(&mut self, key: &'static str, value: &Rational) -> &mut Self {
        self.either(key, value.to_string(), fraction(value))
    }

    pub fn list<T: Serialize + Display>(&mut self, key: &'static str, values: &[T]) -> &mut Self {
        let text = if self.json { String::new() } else { joined(values) };
        self.either(key, values, text)
    }

    pub fn print(&self) -> Result<()> {
        let mut text = String::new();
        let width = self.fields.iter().map(|(key, _)| key.len()).max().unwrap_or(0);
        for (key, value) in &self.fields {
            match self.json {
                true => {
                    write!(text, "{}\"{key}\":{value}", if text.is_empty() { '{' } else { ',' })?
                }
                false => writeln!(text, "{:width$}  {value}", key.replace('_', " "))?,
            }
        }
        crate::output::print(&(text + if self.json { "}\n" } else { "" }))
    }
}

pub fn joined<T: Display>(values: &[T]) -> String {
    let mut text = String::new();
    for value in values {
        write!(text, "{}{value}", if text.is_empty() { "" } else { " " }).expect("a string grows");
    }
    text
}

/// A fraction for people: exact if it is short, and as a decimal or a power of two beside that.
pub fn fraction(value: &Rational) -> String {
    let rough = match value.log2() {
        _ if *value.denominator() == 1u8.into() => return value.to_string(),
        log if log < -10.0 => format!("2^{log:.2}"),
        _ => format!("{:.6}", value.to_f64()),
    };
    let is_short = value.denominator().bits() < MAX_BITS;
    if is_short { format!("{value} ≈ {rough}") } else { format!("≈ {rough}") }
}

/// A count for people.
pub fn count(value: &BigUint) -> String {
    if value.bits() <= MAX_BITS { value.to_string() } else { format!("≈ 2^{:.2}", log2(value)) }
}

pub fn log2(value: &BigUint) -> f64 {
    Rational::new(value.clone(), 1u8).log2()
}

/// Rows of cells, in columns.
pub fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let widths: [usize; N] =
        std::array::from_fn(|i| rows.iter().map(|row| row[i].chars().count()).max().unwrap_or(0));
    let line = |row: &[String; N]| {
        let cells: Vec<String> =
            row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        format!("{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
