//! The lines of counts that catalogues of arrays put above the rows.

use super::header::IsValue;
use crate::Account;
use crate::table::{Row, Table};
use crate::text;

/// Passes over any counts, and returns the number of points if some line follows the last.
pub(super) fn pass(
    table: &mut Table<'_>,
    is_value: IsValue<'_>,
    account: &mut Account,
) -> Option<usize> {
    if let Some(rows) = rows_of_oapackage(table) {
        table.pass_rows(2, "the counts of an OApackage file", account);
        account.skipped_rows.push("the last line, its end mark".into());
        return Some(rows);
    }
    if starts_with_counts(table, is_value) {
        table.pass_rows(1, "counts", account);
    }
    None
}

/// Whether the first row can be no point, and holds the number of rows, alone or with their width.
fn starts_with_counts(table: &Table<'_>, is_value: IsValue<'_>) -> bool {
    const MAX_COUNTS: usize = 8;

    let [first, second, ..] = &table.sample[..] else { return false };
    let length = |row: &Row<'_>| if row.width == 1 { row.cell(0).len() } else { row.width };
    let is_values = |cell: &&str| {
        let mut digits = (0..cell.len()).map(|i| cell.get(i..=i));
        is_value(cell) || (first.width == 1 && digits.all(|digit| digit.is_some_and(is_value)))
    };
    let may_be_point = length(first) == length(second) && first.cells.iter().all(is_values);
    // Levels may be written as powers, such as 2^4.
    let is_count = |cell: &&str| cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'^');
    if may_be_point || first.width > MAX_COUNTS || !first.cells.iter().all(is_count) {
        return false;
    }
    let has = |count: usize| {
        first.cells.iter().any(|cell| text::plain_digits(cell) == Some(count as u64))
    };
    (first.width == 1 || has(length(second))) && has(table.rows().count() - 1)
}

/// Such a file has its columns, rows and arrays, then the array's number, its rows, and −1.
fn rows_of_oapackage(table: &Table<'_>) -> Option<usize> {
    let [first, second, third, ..] = &table.sample[..] else { return None };
    let &[columns, rows, 1] = &*first.line.counts(3)? else { return None };
    let mut end = table.rows().skip(usize::try_from(rows).ok()?.checked_add(2)?);
    let starts_so = second.line.counts(1).is_some() && third.width as u64 == columns;
    (starts_so && end.next()?.content() == "-1" && end.next().is_none()).then_some(rows as usize)
}

/// MacKay's format has n and m, the two largest weights, and then n weights and m weights.
pub(super) fn is_alist(table: &Table<'_>) -> bool {
    let [sizes, largest, columns, rows, ..] = &table.sample[..] else { return false };
    let widths = vec![columns.width as u64, rows.width as u64];
    columns.width > 2 && sizes.line.counts(2) == Some(widths) && largest.line.counts(2).is_some()
}
