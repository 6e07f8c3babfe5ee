//! The spectrum as a picture.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

use super::findings::Findings;
use crate::output::Output;

const MEASURED: RGBColor = RGBColor(0x1f, 0x6f, 0xb5);
const PROVEN: RGBColor = RGBColor(0xd9, 0x5f, 0x02);

pub(super) fn write(path: &Path, findings: &Findings) -> Result<()> {
    let mut svg = String::new();
    draw(&SVGBackend::with_string(&mut svg, (720, 440)).into_drawing_area(), findings)?;
    let mut output = Output::new(Some(path))?;
    output.write(svg.as_bytes())?;
    output.finish()
}

fn draw(
    area: &DrawingArea<SVGBackend<'_>, plotters::coord::Shift>,
    findings: &Findings,
) -> Result<()> {
    let (job, k) = (&findings.job, findings.spectrum.len());
    let space = job
        .space
        .as_ref()
        .map(|name| anyhow::Ok(kwise::parse(name, job.n.parse()?)?))
        .transpose()?;
    let measured: Vec<f64> = findings.spectrum.iter().map(|worst| worst.value.to_f64()).collect();
    let proven: Vec<f64> = space
        .iter()
        .flat_map(|space| (1..=k as u64).map(|k| space.bias_bound_up_to(k).to_f64()))
        .collect();
    let highest = measured
        .iter()
        .chain(&proven)
        .copied()
        .reduce(f64::max)
        .filter(|&highest| highest > 0.0)
        .unwrap_or(1.0);

    area.fill(&WHITE)?;
    let shard = findings.shard.as_ref().map(|shard| format!(", shard {shard}")).unwrap_or_default();
    let title =
        format!("{}, n = {}{shard}", job.space.as_deref().unwrap_or("Points from a file"), job.n);
    let mut chart = ChartBuilder::on(area)
        .caption(title, ("sans-serif", 20))
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(76)
        // The room above the data is for the legend.
        .build_cartesian_2d(0.4..k as f64 + 0.6, 0.0..1.25 * highest)?;
    chart
        .configure_mesh()
        .disable_x_mesh()
        .max_light_lines(0)
        .x_labels(k.clamp(2, 16))
        .x_label_formatter(&|&size| {
            if size.fract() == 0.0 { format!("{size}") } else { String::new() }
        })
        .y_label_formatter(&|&bias| {
            if highest < 1e-3 {
                format!("{bias:.1e}")
            } else {
                format!("{}", (bias * 1e6).round() / 1e6)
            }
        })
        .x_desc("positions in a test")
        .y_desc("largest bias")
        .label_style(("sans-serif", 14))
        .draw()?;

    let sizes = || (1..=k).map(|size| size as f64);
    let bar = |(size, bias): (f64, f64)| {
        Rectangle::new([(size - 0.35, 0.0), (size + 0.35, bias)], MEASURED.filled())
    };
    let key = |(x, y): (i32, i32)| Rectangle::new([(x, y - 5), (x + 20, y + 5)], MEASURED.filled());
    chart.draw_series(sizes().zip(measured).map(bar))?.label("measured").legend(key);
    if !proven.is_empty() {
        let steps = sizes()
            .zip(proven)
            .flat_map(|(size, bound)| [(size - 0.5, bound), (size + 0.5, bound)]);
        let key =
            |(x, y): (i32, i32)| PathElement::new([(x, y), (x + 20, y)], PROVEN.stroke_width(2));
        chart
            .draw_series(LineSeries::new(steps, PROVEN.stroke_width(2)))?
            .label("proven bound")
            .legend(key);
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::UpperRight)
        .background_style(WHITE)
        .label_font(("sans-serif", 14))
        .draw()?;
    Ok(area.present()?)
}
