//! The races whose pairs are not listed, and what their peers get.

use anyhow::{Context, Result};
use delaunator::Point;
use mg_graph::Network;
use mg_matching::{Matrix, Objective, PairSource, Selection};
use mg_solutions::{Control, Limits, Terms, selection, verify};

use super::measurement::{Measurement, Outcome, timed};
use crate::clouds::Cloud;
use crate::networks::triangulation;

const OBJECTIVE: Objective = Objective::LightestOfMostPairs;

/// The time includes all that follows from the coordinates.
pub fn of_points(cloud: &Cloud, control: &Control) -> Result<Outcome> {
    let limits = &cloud.limits();
    timed(
        || anyhow::Ok(selection(&cloud.points()?, terms(limits), OBJECTIVE, control)?),
        |found, measurement| prove(&cloud.points()?, limits, &found, measurement),
    )
}

pub fn of_matrix(cloud: &Cloud, control: &Control) -> Result<Outcome> {
    let (costs, limits) = (&cloud.matrix().context("the points are no market")?, &cloud.limits());
    timed(
        || selection(&Matrix::new(costs, OBJECTIVE)?, terms(limits), OBJECTIVE, control),
        |found, measurement| prove(&Matrix::new(costs, OBJECTIVE)?, limits, &found, measurement),
    )
}

fn terms(limits: &Option<Limits>) -> Terms<'_> {
    limits.iter().fold(Terms::default(), Terms::limits)
}

fn prove(
    source: &dyn PairSource,
    limits: &Option<Limits>,
    found: &Selection,
    measurement: &mut Measurement,
) -> Result<()> {
    let start = std::time::Instant::now();
    verify::selection(source, terms(limits), found)?;
    measurement.note =
        Some(format!("costs {:.6}, checked in {:.2?}", found.value().to_f64(), start.elapsed()));
    Ok(())
}

/// The Delaunay triangulation of points in the plane, with their own weights.
pub fn triangulated(cloud: &Cloud) -> Result<Network> {
    let places =
        Vec::from_iter(cloud.coordinates.rows().into_iter().map(|row| Point { x: row[0], y: row[1] }));
    let points = cloud.points()?;
    let edges = triangulation(&places).filter_map(|(u, v)| Some((u, v, points.weight(u, v)?)));
    Ok(Network::from_edges(places.len(), edges)?)
}
