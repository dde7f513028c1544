//! The files that go with a game, read as the command line reads them.

use mg_graph::io::{self, Entries, Entry, Listed, Listing};
use mg_graph::{Amount, Notation, limits};
use mg_matching::Objective;
use mg_results::Value;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::failure::Failure;
use crate::game::Game;
use crate::tree::Tree;
use crate::work;

/// Its bytes, its name, the flags for reading it, and whether it may list players who are absent.
#[derive(FromPyObject)]
pub struct File(PyBackedBytes, String, Vec<String>, bool);

/// What a table of this kind holds: a list in the order of the players, or for credits and targets amounts by group.
/// Those two are about `groups`, of which the first `present` own players.
#[pyfunction]
#[pyo3(signature = (kind, game, file, groups = Vec::new(), present = 0))]
pub fn read_table(
    py: Python,
    kind: String,
    game: Game,
    file: File,
    groups: Vec<String>,
    present: usize,
) -> PyResult<Tree> {
    let File(bytes, name, flags, skip_absent) = file;
    work::run(py, None, move |task| {
        let (mut options, _) = mg_cli::read_options(&flags, Objective::Heaviest).map_err(Failure::refused)?;
        options.skip_absent = skip_absent;
        let (bytes, game, options) = (&*bytes, game.0.game(), &options);
        let found = match &*kind {
            "groups" => io::read_groups(bytes, &name, game, options)?.map(|it| {
                Value::List(it.owners.iter().map(|&owner| it.names[owner].as_str().into()).collect())
            }),
            "split" => in_order(mg_results::read_split(bytes, &name, game, options)?),
            "credits" => by_name(mg_results::read_credits(bytes, &name, &groups, options)?),
            "targets" => by_name(io::read_targets(bytes, &name, &groups, present, options)?),
            other => of_entries(listing_named(other)?.read_table(bytes, &name, game, options)?),
        };
        found.notes.iter().for_each(|note| task.note(&format!("{name}: {note}")));
        Ok(found.values.into())
    })
}

fn listing_named(plural: &str) -> Result<Listing, Failure> {
    let found = Listing::ALL.into_iter().find(|it| it.plural() == plural);
    found.ok_or_else(|| Failure::refused(format!("there is no table of {plural}")))
}

/// The entries of a rule such as `rows=3`, if the text is one.
#[pyfunction]
pub fn read_rule(py: Python, kind: String, game: Game, text: String) -> PyResult<Option<Tree>> {
    work::run(py, None, move |_| {
        let (listing, is_rule) = (listing_named(&kind)?, Listing::is_rule(&text));
        let entries = is_rule.then(|| listing.read_rule(&text, game.0.game())).transpose()?;
        Ok(entries.map(|it| of_entries(it).values.into()))
    })
}

/// A list with nothing for one who is unlisted, and a text such as `1..3` where there is a minimum.
pub fn of_entries(found @ Listed { notation, .. }: Entries) -> Listed<Value> {
    let value = |Entry { amount, minimum, .. }: Entry| match minimum {
        0 => written(amount, notation),
        _ => Value::Text(format!("{minimum}..{amount}")),
    };
    found.map(|entries| Value::List(entries.into_iter().map(|it| it.map(value).into()).collect()))
}

/// A decimal stays one, as a text, so that answers show amounts as the command does.
fn written(amount: Amount, notation: Notation) -> Value {
    let decimal = (notation == Notation::Decimal).then(|| amount.exact_decimal()).flatten();
    decimal.filter(|it| it.len() < limits::DIGITS).map_or(amount.into(), Value::Text)
}

fn in_order(found @ Listed { notation, .. }: Listed<Vec<Amount>>) -> Listed<Value> {
    found.map(|amounts| Value::List(amounts.into_iter().map(|it| written(it, notation)).collect()))
}

fn by_name(found @ Listed { notation, .. }: Listed<Vec<(String, Amount)>>) -> Listed<Value> {
    found
        .map(|rows| Value::Object(rows.into_iter().map(|(name, it)| (name, written(it, notation))).collect()))
}
