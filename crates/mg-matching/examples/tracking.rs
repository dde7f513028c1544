//! Links tracks to the detections of a new frame: `cargo run -p mg-matching --example tracking`.
//!
//! A link costs its distance, and one beyond the gate is forbidden. As many tracks as possible go on.

use mg_matching::ndarray::Array2;
use mg_matching::{Error, Objective, best_assignment};

/// Where each track is expected, and where something was seen.
const TRACKS: [[f32; 2]; 4] = [[10.0, 10.0], [14.0, 10.5], [40.0, 22.0], [75.0, 60.0]];
const DETECTIONS: [[f32; 2]; 4] = [[41.2, 21.1], [12.6, 10.2], [17.9, 11.0], [3.0, 55.0]];
const GATE: f32 = 5.0;

fn links() -> Result<Vec<Option<usize>>, Error> {
    let costs = Array2::from_shape_fn((TRACKS.len(), DETECTIONS.len()), |(track, detection)| {
        let ([x, y], [seen_x, seen_y]) = (TRACKS[track], DETECTIONS[detection]);
        let distance = (x - seen_x).hypot(y - seen_y);
        if distance <= GATE { distance } else { f32::INFINITY }
    });
    Ok(best_assignment(&costs, Objective::LightestOfMostPairs)?.columns().to_vec())
}

fn main() -> Result<(), Error> {
    let links = links()?;
    for (track, link) in links.iter().enumerate() {
        match link {
            Some(detection) => println!("track {track} goes on to detection {detection}"),
            None => println!("track {track} is lost"),
        }
    }
    for detection in (0..DETECTIONS.len()).filter(|&detection| !links.contains(&Some(detection))) {
        println!("detection {detection} starts a track");
    }
    Ok(())
}

#[test]
fn a_track_gives_up_its_nearest_detection_so_that_both_go_on() {
    assert_eq!(links(), Ok(vec![Some(1), Some(2), Some(0), None]));
}
