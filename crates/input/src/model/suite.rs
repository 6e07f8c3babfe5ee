//! Test suites: tables whose cells are the values of a model.

use std::borrow::Cow;
use std::collections::HashMap;

use super::Model;
use crate::points::{self, FREE, Options};
use crate::text::{decode, quoted};
use crate::{Account, Error, memory};

/// The most values of a parameter that an error lists.
const MAX_LISTED: usize = 8;

/// A value as CSV must hold it. A spreadsheet would run one that starts like a formula, so that
/// gets an apostrophe before it. A signed number is no formula.
///
/// ```
/// use input::model::spreadsheet_text;
///
/// assert_eq!(spreadsheet_text("=1+1"), "'=1+1");
/// assert_eq!(spreadsheet_text("-1.5"), "-1.5");
/// ```
pub fn spreadsheet_text(value: &str) -> Cow<'_, str> {
    let is_number = value.parse().is_ok_and(f64::is_finite);
    if value.starts_with(['=', '+', '-', '@']) && !is_number {
        format!("'{value}").into()
    } else {
        value.into()
    }
}

impl Model {
    /// Reads a table of this model's values as symbols, row by row and in the model's order.
    ///
    /// Under a header, the columns may come in any order and among others. A cell `-`, `*` or `?`
    /// that is no value becomes [`FREE`].
    ///
    /// ```
    /// let model = input::model::Model::read(b"OS: mac, bsd\nCPU: arm, x86")?;
    /// let (symbols, _) = model.suite(b"CPU,OS\nx86,mac\n", &Default::default())?;
    /// assert_eq!(symbols, [0, 1]);
    /// # Ok::<(), input::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a parameter has no column, or a cell is none of its values.
    pub fn suite(&self, bytes: &[u8], options: &Options) -> Result<(Vec<u16>, Account), Error> {
        // The model's names tell the header and the separator, so nothing has to be guessed.
        if let Ok(text) = decode(bytes)
            && *options == Options::default()
        {
            let named = |&separator: &u8| self.columns(&header(&text, separator)).flatten().count();
            let separator = [b';', b',', b'\t'].into_iter().max_by_key(named).expect("three");
            let cells = header(&text, separator);
            let is_data = cells.iter().zip(&self.values).all(|(cell, all)| all.contains(cell));
            if named(&separator) == self.names.len() || (named(&separator) > 0 && !is_data) {
                return self.under_header(&text, separator);
            }
        }
        let most = self.levels().into_iter().max().expect("a parameter");
        // One level more lets a stray cell through, to be refused by its parameter's name.
        let (table, account) = points::levels(bytes, most + 1, options)?;
        let (found, wanted) = (table.labels.len(), self.names.len());
        if found != wanted {
            let reason = format!("the table has {found} columns, and the model has {wanted}");
            return Err(Error::Shape(reason));
        }
        if !table.names.is_empty() && !self.columns(&table.names).eq((0..wanted).map(Some)) {
            return Err(Error::Shape("the header does not have the model's names in order".into()));
        }
        let symbols =
            table.mapped(|column, cell| self.symbol(column, cell).map_err(Error::Shape))?;
        Ok((symbols, account))
    }

    fn under_header(&self, text: &str, separator: u8) -> Result<(Vec<u16>, Account), Error> {
        let header = header(text, separator);
        let mut columns = vec![];
        for (name, column) in self.names.iter().zip(self.columns(&header)) {
            let lacking = || Error::Shape(format!("the header has no column {}", quoted(name)));
            columns.push(column.ok_or_else(lacking)?);
        }
        let mut account = Account { format: "table", ..Account::default() };
        account.skipped_rows.push("the header".into());
        if header.len() > columns.len() {
            account.skipped_columns.push("the columns that the model does not name".into());
        }

        let mut symbols = vec![];
        for (row, record) in records(text, separator).enumerate().skip(1) {
            let wrong =
                |reason: String| Error::Shape(format!("test {row} below the header: {reason}"));
            let record = record.map_err(|error| wrong(error.to_string()))?;
            if record.len() != header.len() {
                let (found, wanted) = (record.len(), header.len());
                return Err(wrong(format!("it has {found} cells, and the header has {wanted}")));
            }
            for (parameter, &column) in columns.iter().enumerate() {
                memory::push(
                    &mut symbols,
                    self.symbol(parameter, &record[column]).map_err(wrong)?,
                )?;
            }
        }
        Ok((symbols, account))
    }

    /// Where each parameter is in a header.
    fn columns(&self, header: &[String]) -> impl Iterator<Item = Option<usize>> {
        let places = header.iter().enumerate().rev();
        let places: HashMap<String, usize> =
            places.map(|(i, cell)| (cell.to_lowercase(), i)).collect();
        self.names.iter().map(move |name| {
            let name = name.to_lowercase();
            places.get(&name).or_else(|| places.get(&*spreadsheet_text(&name))).copied()
        })
    }

    fn symbol(&self, parameter: usize, cell: &str) -> Result<u16, String> {
        let values = &self.values[parameter];
        let exact = values.iter().position(|value| value == cell);
        let guarded = || values.iter().position(|value| spreadsheet_text(value) == cell);
        // A spreadsheet saves `true` as `TRUE`.
        let recased = || values.iter().position(|value| value.eq_ignore_ascii_case(cell));
        match exact.or_else(guarded).or_else(recased) {
            Some(symbol) => Ok(symbol as u16),
            None if ["-", "*", "?"].contains(&cell) => Ok(FREE),
            None => {
                let name = quoted(&self.names[parameter]);
                let mut listed: Vec<String> =
                    values.iter().take(MAX_LISTED).map(|value| quoted(value)).collect();
                listed.extend((values.len() > MAX_LISTED).then(|| "and more".into()));
                let mut reason = format!(
                    "{} is no value of {name}, which has {}",
                    quoted(cell),
                    listed.join(", ")
                );
                if cell.contains(|c: char| c.is_ascii_digit()) {
                    reason +=
                        ". A spreadsheet rewrites numbers, unless their column is imported as text";
                }
                Err(reason)
            }
        }
    }
}

fn header(text: &str, separator: u8) -> Vec<String> {
    let first = records(text, separator).next().and_then(Result::ok);
    first.map_or(vec![], |record| record.iter().map(String::from).collect())
}

/// Between tabs, as PICT writes them, a quotation mark is part of its value.
fn records(text: &str, separator: u8) -> impl Iterator<Item = csv::Result<csv::StringRecord>> {
    csv::ReaderBuilder::new()
        .delimiter(separator)
        .quoting(separator != b'\t')
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes())
        .into_records()
}
