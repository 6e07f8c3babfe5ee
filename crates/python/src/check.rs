//! Exact checks of a space or an array.

use std::sync::Arc;

use kwise::{AnySpace, Measure, SymbolSpace};
use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use spaces::Shard;
use verify::symbols::{SymbolFindings, SymbolTable, SymbolVerifier};
use verify::{Findings, Question, Table, Verifier};

use crate::error::{Error, Result};
use crate::goal::{Goal, symbol_bias};
use crate::interrupt::{Caller, in_background};
use crate::report;
use crate::space::Space;

/// The points to check. Work in the background may outlive its call, so it shares them.
#[derive(Debug)]
#[pyclass(frozen, module = "smallbias._native")]
pub struct Source(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Space(kwise::Space),
    Table(Arc<Table>),
    SymbolSpace(SymbolSpace),
    SymbolTable(Arc<SymbolTable>),
}

/// The keyword arguments of `verify`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Options {
    k: Option<u64>,
    method: Option<String>,
    shard: Option<(u64, u64)>,
    spectrum: bool,
    no_limit: bool,
}

#[pymethods]
impl Source {
    #[staticmethod]
    fn of_space(space: &Space) -> Self {
        match space.0.clone() {
            AnySpace::Bits(space) => Self(Kind::Space(space)),
            AnySpace::Symbols(space) => Self(Kind::SymbolSpace(space)),
        }
    }

    /// From rows of ⌈n/64⌉ words.
    #[staticmethod]
    fn of_bits(n: u64, rows: &Bound<'_, PyArray1<u64>>) -> Result<Self> {
        let rows = rows.try_readonly()?;
        let rows = rows.as_slice()?;
        let mut words = vec![];
        words.try_reserve_exact(rows.len())?;
        words.extend_from_slice(rows);
        Ok(Self(Kind::Table(Arc::new(Table::from_words(n, words)?))))
    }

    /// From rows of n symbols.
    #[staticmethod]
    fn of_symbols(n: usize, alphabet: u64, rows: &Bound<'_, PyArray1<u64>>) -> Result<Self> {
        let py = rows.py();
        let rows = rows.try_readonly()?;
        let rows = rows.as_slice()?;
        let table = py.detach(|| SymbolTable::from_rows(alphabet, rows.chunks(n)))?;
        Ok(Self(Kind::SymbolTable(Arc::new(table))))
    }

    fn check<'py>(
        &self,
        py: Python<'py>,
        goal: Option<&Goal>,
        options: Options,
    ) -> Result<Bound<'py, PyDict>> {
        let goal = goal.map(|goal| goal.0.clone());
        let kind = self.0.clone();
        let found = in_background(py, move |caller| {
            let goal = goal.as_ref();
            match &kind {
                Kind::Space(space) => check_bits(Verifier::new(space), goal, &options, caller),
                Kind::Table(table) => check_bits(Verifier::new(&**table), goal, &options, caller),
                Kind::SymbolSpace(space) => {
                    let found = check_symbols(SymbolVerifier::new(space), goal, &options)?;
                    Ok(Found::Symbols(Some(space.to_string()), Box::new(found)))
                }
                Kind::SymbolTable(table) => {
                    let found = check_symbols(SymbolVerifier::new(&**table), goal, &options)?;
                    Ok(Found::Symbols(None, Box::new(found)))
                }
            }
        })?;
        match found {
            Found::Bits(findings) => report::of_bits(py, &findings),
            Found::Symbols(name, findings) => report::of_symbols(py, name.as_deref(), &findings),
        }
    }
}

enum Found {
    Bits(Box<Findings>),
    /// With the name of the space, if there is one.
    Symbols(Option<String>, Box<SymbolFindings>),
}

fn check_bits(
    verifier: Verifier<'_>,
    goal: Option<&kwise::Goal>,
    options: &Options,
    caller: &Caller,
) -> Result<Found> {
    let listener = |_: f64| caller.stop_if_gone();
    let mut verifier = verifier.progress(&listener);
    if let Some(k) = options.k {
        verifier = verifier.k(k);
    }
    if let Some(goal) = goal {
        verifier = verifier.goal(goal);
    }
    if let Some(method) = &options.method {
        verifier = verifier.method(method.parse()?);
    }
    if let Some((index, count)) = options.shard {
        verifier = verifier.shard(Shard::new(index, count)?);
    }
    if options.no_limit {
        verifier = verifier.unlimited();
    }

    // As on the command line, a k brings the distances too, if they are within reach. A goal on a
    // distance brings them whatever the question.
    let is_on_a_distance = goal.is_some_and(|goal| goal.measure() != Measure::Bias);
    if options.k.is_some() && !is_on_a_distance {
        match verifier.findings(Question::Distances) {
            Err(verify::Error::TooCostly { .. } | verify::Error::Method { .. }) => {}
            outcome => return Ok(Found::Bits(Box::new(outcome?))),
        }
    }
    let question = if options.spectrum { Question::Spectrum } else { Question::Bias };
    Ok(Found::Bits(Box::new(verifier.findings(question)?)))
}

fn check_symbols<'a>(
    mut verifier: SymbolVerifier<'a>,
    goal: Option<&'a kwise::Goal>,
    options: &Options,
) -> Result<SymbolFindings> {
    if options.shard.is_some() || options.spectrum || options.no_limit {
        return Err(Error::value("for symbols, verify takes only k, bias and method"));
    }
    if let Some(k) = options.k {
        verifier = verifier.k(k);
    }
    if let Some(goal) = goal {
        verifier = verifier.goal(symbol_bias(goal)?);
    }
    if let Some(method) = &options.method {
        verifier = verifier.method(method.parse()?);
    }
    Ok(verifier.findings()?)
}

/// The report of a whole check, from the stored findings of its shards.
#[pyfunction]
pub fn merge(py: Python<'_>, parts: Vec<String>) -> Result<Bound<'_, PyDict>> {
    let mut findings: Vec<Findings> = vec![];
    for part in &parts {
        findings.push(serde_json::from_str(part)?);
    }
    report::of_bits(py, &Findings::merge(findings)?)
}
