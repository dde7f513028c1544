//! Time against size, for every family that was raced at three sizes or more.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, ensure};
use plotters::prelude::*;

use super::scoreboard::Times;

const COLOURS: [RGBColor; 3] =
    [RGBColor(0x0b, 0x6b, 0x45), RGBColor(0xc8, 0x32, 0x1e), RGBColor(0x1f, 0x5f, 0xbf)];

/// Smaller instances are there for the slow algorithms.
const LEAST_SIZE: f64 = 1_000.0;

/// The curve and the size that a time belongs to, if it is LEMON's or a default algorithm's.
fn place(key: &str) -> Option<(String, f64)> {
    let (race, runner) = key.split_once(' ')?;
    let [problem, family, size] = race.split('/').collect::<Vec<_>>()[..] else { return None };
    let name = if runner == "default" {
        problem
    } else {
        runner.starts_with("LEMON").then_some("LEMON's matching")?
    };
    Some((format!("{family}: {name}"), size.parse().ok().filter(|&size| size >= LEAST_SIZE)?))
}

pub fn draw(times: &Times, path: &Path) -> Result<()> {
    let mut curves = BTreeMap::<String, Vec<(f64, f64)>>::new();
    for ((curve, size), &seconds) in times.iter().filter_map(|(key, seconds)| Some((place(key)?, seconds))) {
        curves.entry(curve).or_default().push((size, seconds));
    }
    for points in curves.values_mut() {
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points.dedup_by_key(|point| point.0);
    }
    let curves: Vec<_> = curves.iter().filter(|(_, points)| points.len() >= 3).collect();
    ensure!(!curves.is_empty(), "no family was raced at three sizes, so there is nothing to plot");
    let range = |coordinate: fn(&(f64, f64)) -> f64| {
        let all = || curves.iter().flat_map(|(_, points)| points.iter().map(coordinate));
        (all().fold(f64::INFINITY, f64::min) / 1.3..all().fold(0.0, f64::max) * 1.3).log_scale()
    };
    let canvas = SVGBackend::new(path, (820, 520)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let mut builder = ChartBuilder::on(&canvas);
    builder.margin(20).x_label_area_size(45).y_label_area_size(65);
    let mut chart = builder.build_cartesian_2d(range(|point| point.0), range(|point| point.1))?;
    let (plain, font) = (|number: &f64| format!("{}", *number as f32), ("sans-serif", 16));
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("players")
        .y_desc("seconds, on one thread")
        .x_label_formatter(&plain)
        .y_label_formatter(&plain);
    mesh.label_style(font).max_light_lines(0).draw()?;
    let family = |name: &'_ str| name.split(':').next().map(str::to_owned);
    for (colour, runners) in COLOURS.iter().cycle().zip(curves.chunk_by(|a, b| family(a.0) == family(b.0))) {
        for &(name, points) in runners {
            let style =
                if name.contains("LEMON") { colour.mix(0.6).stroke_width(1) } else { colour.stroke_width(3) };
            let line = chart.draw_series(LineSeries::new(points.iter().copied(), style).point_size(2))?;
            line.label(name).legend(move |(x, y)| PathElement::new([(x, y), (x + 22, y)], style));
        }
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(font)
        .background_style(WHITE)
        .draw()?;
    Ok(canvas.present()?)
}
