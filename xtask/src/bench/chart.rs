//! The README's chart: the fastest backend's ratio to the peer, for the main cases.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::Report;
use super::table::figure;

/// The groups whose peer is somebody else's work.
const GROUPS: [&str; 7] =
    ["fill", "hash", "field", "poly", "irreducible", "transform", "fingerprint"];
const ROW: i32 = 17;
/// Where the ratio 1 lies, and the pixels for each doubling.
const ORIGIN: i32 = 450;
const OCTAVE: f64 = 36.0;

pub(super) fn render(report: &Report) -> Result<String> {
    let fastest = &report.measurements[0].backend;
    let shown = report
        .measurements
        .iter()
        .filter(|one| one.backend == *fastest && GROUPS.contains(&&*one.group));
    let bars: Vec<_> = shown.filter_map(|one| Some((one, one.ratio_quartiles?[1]))).collect();
    let bottom = 60 + ROW * bars.len() as i32;
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (820, bottom as u32 + 15)).into_drawing_area();
    area.fill(&WHITE)?;
    let write = |text: &str, at: (i32, i32), size: i32, side: HPos| {
        let style = ("sans-serif", size).into_text_style(&area).pos(Pos::new(side, VPos::Center));
        area.draw_text(text, &style, at)
    };
    write("Times faster than the peer (logarithmic)", (410, 16), 19, HPos::Center)?;
    write(&format!("One thread of {}, {fastest}", report.cpu), (410, 38), 14, HPos::Center)?;
    for ((one, ratio), y) in bars.into_iter().zip((64..bottom + ROW).step_by(ROW as usize)) {
        let end = ORIGIN + (OCTAVE * ratio.log2()) as i32;
        let colour = if ratio >= 1.0 { RGBColor(31, 119, 180) } else { RGBColor(214, 96, 77) };
        area.draw(&Rectangle::new(
            [(ORIGIN.min(end), y - 6), (ORIGIN.max(end), y + 6)],
            colour.filled(),
        ))?;
        write(&format!("{}/{}", one.group, one.name), (10, y), 14, HPos::Left)?;
        write(one.peer.as_deref().unwrap_or(""), (275, y), 14, HPos::Left)?;
        write(&format!("{}×", figure(ratio)), (ORIGIN.max(end) + 5, y), 14, HPos::Left)?;
    }
    area.draw(&PathElement::new([(ORIGIN, 54), (ORIGIN, bottom)], BLACK))?;
    area.present()?;
    drop(area);
    Ok(svg)
}
