//! Reports, as text or as JSON.

pub mod rounding;

use std::fmt::{Display, Write};

use anyhow::Result;
use clap::Args;
use serde::Serialize;
use serde_json::json;
use spaces::Rational;
use verify::Account;

use crate::escape;
pub use rounding::Rounding;

#[derive(Clone, Copy, Debug, Args)]
pub struct Style {
    /// Print the report as one line of JSON
    #[arg(long, help_heading = "Output")]
    pub json: bool,
}

/// Named values, in order.
pub struct Report {
    is_json: bool,
    /// Each key, with its value as it will be printed.
    fields: Vec<(&'static str, String)>,
}

impl Report {
    pub fn new(style: Style) -> Self {
        Self { is_json: style.json, fields: vec![] }
    }

    pub fn is_json(&self) -> bool {
        self.is_json
    }

    /// Adds a value that reads differently as JSON and as text.
    pub fn either(&mut self, key: &'static str, json: impl Serialize, text: impl Display) {
        if self.is_json {
            self.json(key, json);
        } else {
            self.fields.push((key, text.to_string()));
        }
    }

    /// Adds a value that is for programs only.
    pub fn json(&mut self, key: &'static str, value: impl Serialize) {
        if self.is_json {
            self.fields
                .push((key, escape::json(serde_json::to_string(&value).expect("plain data"))));
        }
    }

    /// Adds a value that is for people only.
    pub fn text(&mut self, key: &'static str, value: impl Display) {
        if !self.is_json {
            self.fields.push((key, value.to_string()));
        }
    }

    /// Adds a small number, or a truth value.
    pub fn plain(&mut self, key: &'static str, value: impl Serialize + Display) {
        self.either(key, &value, &value);
    }

    /// Adds a name, or an integer that can pass 2^53.
    pub fn string(&mut self, key: &'static str, value: impl Display) {
        self.plain(key, value.to_string());
    }

    /// Adds the answer to a question.
    pub fn yes_or_no(&mut self, key: &'static str, answer: bool) {
        self.either(key, answer, yes_or_no(answer));
    }

    /// Adds what a search found. Only a walk can find nothing.
    pub fn found(&mut self, key: &'static str, found: Option<String>) {
        let text = found.as_deref().unwrap_or("none: the walk missed, so run it again");
        self.either(key, &found, text);
    }

    /// Adds how a file was read.
    pub fn read(&mut self, account: &Account) {
        let json = json!({
            "format": account.format,
            "wrappers": account.wrappers,
            "skipped_rows": account.skipped_rows,
            "skipped_columns": account.skipped_columns,
            "mapped": account.mapped,
            "doubts": account.doubts,
            "rounded": account.rounded,
        });
        self.either("read", json, account);
    }

    /// Adds the names that a file gave its vertices or elements, if it did.
    pub fn names(&mut self, names: &[String]) {
        if !names.is_empty() {
            let quoted: Vec<String> = names.iter().map(|name| format!("{name:?}")).collect();
            self.either("names", names, joined(&quoted));
        }
    }

    /// Adds a fraction that was measured, and bounds nothing.
    pub fn exact(&mut self, key: &'static str, value: &Rational) {
        self.fraction(key, value, Rounding::Nearest);
    }

    pub fn upper_bound(&mut self, key: &'static str, value: &Rational) {
        self.fraction(key, value, Rounding::Up);
    }

    pub fn lower_bound(&mut self, key: &'static str, value: &Rational) {
        self.fraction(key, value, Rounding::Down);
    }

    fn fraction(&mut self, key: &'static str, value: &Rational, direction: Rounding) {
        if self.is_json {
            self.json(key, value);
        } else {
            self.fields.push((key, rounding::fraction(value, direction)));
        }
    }

    pub fn list<T: Serialize + Display>(&mut self, key: &'static str, values: &[T]) {
        // A list can have millions of entries, so only the form that is wanted is made.
        if self.is_json {
            self.json(key, values);
        } else {
            self.fields.push((key, joined(values)));
        }
    }

    pub fn print(&self) -> Result<()> {
        let mut text = String::new();
        if self.is_json {
            text.push('{');
            for (i, (key, value)) in self.fields.iter().enumerate() {
                let comma = if i == 0 { "" } else { "," };
                write!(text, "{comma}\"{key}\":{value}")?;
            }
            text.push_str("}\n");
        } else {
            let width = self.fields.iter().map(|(key, _)| key.len()).max().unwrap_or(0);
            for (key, value) in &self.fields {
                let label = key.replace('_', " ");
                writeln!(text, "{label:width$}  {value}")?;
            }
        }
        crate::output::print(&text)
    }
}

pub fn yes_or_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}

/// The values, with spaces between.
pub fn joined<T: Display>(values: &[T]) -> String {
    let mut text = String::new();
    for (i, value) in values.iter().enumerate() {
        let space = if i == 0 { "" } else { " " };
        write!(text, "{space}{value}").expect("a string grows");
    }
    text
}

/// Rows of cells, in columns.
pub fn table<const N: usize>(rows: &[[String; N]]) -> String {
    let mut widths = [0; N];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    let mut text = String::new();
    for row in rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(widths) {
            line += &format!("{cell:width$}  ");
        }
        text += line.trim_end();
        text.push('\n');
    }
    text
}
