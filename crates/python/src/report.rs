//! What a check found, as a dictionary with the keys of the command line's JSON.

use kwise::Rational;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use verify::symbols::SymbolFindings;
use verify::{Distances, Findings, Independence, Method, ShortTests, Witness};

use crate::error::Result;

pub fn fraction<'py>(py: Python<'py>, value: &Rational) -> PyResult<Bound<'py, PyAny>> {
    let class = py.import("fractions")?.getattr("Fraction")?;
    class.call1((value.numerator(), value.denominator()))
}

/// One of the dataclasses that a report is made of.
fn class<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("smallbias._report")?.getattr(name)
}

fn witness<'py>(py: Python<'py>, worst: &Witness) -> PyResult<Bound<'py, PyAny>> {
    let pattern: Vec<u64> = worst.pattern.iter().map(|&bit| bit.into()).collect();
    class(py, "Witness")?.call1((fraction(py, &worst.value)?, &worst.positions, pattern))
}

fn short_tests<'py>(py: Python<'py>, tests: &ShortTests) -> PyResult<Bound<'py, PyAny>> {
    class(py, "ShortTests")?.call1((tests.k, fraction(py, &tests.bias)?, &tests.witness))
}

fn add_fraction(report: &Bound<'_, PyDict>, key: &str, value: &Rational) -> PyResult<()> {
    report.set_item(key, fraction(report.py(), value)?)
}

pub fn of_bits<'py>(py: Python<'py>, findings: &Findings) -> Result<Bound<'py, PyDict>> {
    let measured = findings.report();
    let report = PyDict::new(py);
    report.set_item("space", findings.space())?;
    report.set_item("n", findings.length())?;
    report.set_item("size", &measured.size)?;
    report.set_item("k", measured.k)?;
    report.set_item("method", measured.method.to_string())?;
    add_fraction(&report, "bias", &measured.bias.value)?;
    report.set_item("evidence", measured.evidence().to_string())?;
    report.set_item("exact", measured.method != Method::Parts)?;
    report.set_item("witness", &measured.bias.positions)?;
    report.set_item("holds", findings.holds())?;
    if let Some(bound) = findings.bias_bound() {
        add_fraction(&report, "bias_bound", bound)?;
    }

    let mut spectrum = vec![];
    for worst in &measured.spectrum {
        spectrum.push(witness(py, worst)?);
    }
    report.set_item("spectrum", spectrum)?;

    let mut parts = vec![];
    for one in &measured.parts {
        let short_tests =
            one.short_tests.as_ref().map(|tests| short_tests(py, tests)).transpose()?;
        let bias = fraction(py, &one.bias)?;
        let fields = (&one.space, one.length, one.k, bias, one.evidence.to_string(), short_tests);
        parts.push(class(py, "Part")?.call1(fields)?);
    }
    report.set_item("parts", parts)?;

    if let Some(distances) = &measured.distances {
        add_distances(&report, distances)?;
    } else if findings.shard().is_none()
        && let Some(bound) = measured.l1_bound()
    {
        add_fraction(&report, "l1_bound", &bound)?;
    }
    if let Some(independence) = findings.independence() {
        add_independence(&report, &independence, findings.length())?;
    }
    if let Some(shard) = findings.shard() {
        report.set_item("shard", (shard.index(), shard.count()))?;
        report.set_item("_part", serde_json::to_string(findings)?)?;
    }
    Ok(report)
}

fn add_distances(report: &Bound<'_, PyDict>, distances: &Distances) -> PyResult<()> {
    let py = report.py();
    add_fraction(report, "max_norm", &distances.max_norm.value)?;
    report.set_item("max_norm_witness", witness(py, &distances.max_norm)?)?;
    add_fraction(report, "l1", &distances.l1.value)?;
    report.set_item("l1_witness", witness(py, &distances.l1)?)?;
    report.set_item("universal", distances.missing.is_none())?;
    if let Some(missing) = &distances.missing {
        report.set_item("missing", witness(py, missing)?)?;
    }
    Ok(())
}

fn add_independence(report: &Bound<'_, PyDict>, found: &Independence, n: u64) -> PyResult<()> {
    if found.witness.is_none() && found.k < n {
        // Larger tests were not looked at.
        return report.set_item("independence_at_least", found.k);
    }
    report.set_item("independence", found.k)?;
    report.set_item("independence_witness", &found.witness)
}

pub fn of_symbols<'py>(
    py: Python<'py>,
    space: Option<&str>,
    findings: &SymbolFindings,
) -> Result<Bound<'py, PyDict>> {
    let bias = &findings.bias;
    let report = PyDict::new(py);
    report.set_item("space", space)?;
    report.set_item("n", findings.length)?;
    report.set_item("size", &findings.size)?;
    report.set_item("k", findings.k)?;
    report.set_item("method", findings.method.to_string())?;
    report.set_item("evidence", findings.evidence.to_string())?;
    add_fraction(&report, "bias", &bias.upper)?;
    let is_by_parts = findings.method == Method::Parts;
    report.set_item("exact", !is_by_parts && bias.lower == bias.upper)?;
    if is_by_parts {
        let bound = fraction(py, &bias.upper)?;
        let whole = (space, findings.length, findings.k, bound, findings.evidence.to_string());
        report.set_item("parts", [class(py, "Part")?.call1(whole)?])?;
    } else if bias.lower != bias.upper {
        add_fraction(&report, "bias_at_least", &bias.lower)?;
    }
    report.set_item("witness", &bias.positions)?;
    report.set_item("coefficients", &bias.coefficients)?;
    report.set_item("holds", findings.holds)?;
    if let Some(bound) = &findings.bias_bound {
        add_fraction(&report, "bias_bound", bound)?;
    }
    Ok(report)
}
