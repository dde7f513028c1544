//! A finding again, from the forms in which a front end stored it.

use mg_graph::{Amount, Edge, Notation, Player, SignedGame};
use mg_solutions::Error;

use super::Question;
use super::finding::Finding;
use crate::answer::{Answer, Format, Pair, Payees, Value};
use crate::instance::Instance;
use crate::key::Key;

/// The other columns hold amounts.
const COLUMNS_OF_NAMES: [&str; 4] = ["player", "group", "u", "v"];

impl<'a> Finding<'a> {
    /// One that can be shown and written as a workbook, with no solver, from the text, the JSON keys and the columns of CSV
    /// that it gave. Amounts may be texts. Of its tables it has that of the pairs and that of the players.
    pub fn restored(
        instance: Instance<'a>,
        question: Question,
        text: &str,
        keys: Value,
        table: Value,
    ) -> Self {
        let instance = with_its_pairs(&instance, question, &keys).unwrap_or(instance);
        let sentences = Vec::from_iter(text.lines().take_while(|line| !line.is_empty()).map(str::to_owned));
        let describe = move |instance: &Instance, answer: &mut Answer| {
            if question == Question::Export && answer.format() == Format::Workbook {
                return Err(Error::Unsupported(
                    "stored values of coalitions give no workbook; ask for them again".into(),
                ));
            }
            answer.verdict.clone_from(&sentences);
            let lost = || Error::Unsupported("the stored result does not fit its game".to_owned());
            describe(instance, question, &keys, &table, answer).ok_or_else(lost)
        };
        let (found, notes) = (Box::new(describe), Vec::new());
        Self { instance, question, found, notes, notation: Notation::Whole, has_certificate: false }
    }
}

/// Among points, the instance with the pairs that the keys speak of.
fn with_its_pairs<'a>(instance: &Instance<'a>, question: Question, keys: &Value) -> Option<Instance<'a>> {
    instance.points()?;
    if question != Question::Matching && instance.analysis().is_ok() {
        return instance.listed().ok();
    }
    let player =
        |name: &Value| if let Value::Text(name) = name { instance.game().player(name) } else { None };
    let ends = |pair: &Value| {
        let [u, v] = [player(items(Some(pair)).first()?)?, player(items(Some(pair)).get(1)?)?];
        Some([u.min(v), u.max(v)])
    };
    let pairs = entries(keys).iter().find(|it| it.0 == Key::Pairs.name()).map(|it| &it.1);
    let mut pairs = items(pairs).iter().map(ends).collect::<Option<Vec<_>>>()?;
    pairs.sort_unstable();
    instance.listing(pairs.into_iter()).ok()
}

fn describe(
    instance: &Instance,
    question: Question,
    keys: &Value,
    table: &Value,
    answer: &mut Answer,
) -> Option<()> {
    let (game, at) =
        (instance.game(), |key: Key| entries(keys).iter().find(|it| it.0 == key.name()).map(|it| &it.1));
    for (name, value) in entries(keys).iter().filter(|it| !matches!(it.1, Value::List(_) | Value::Object(_)))
    {
        if let Some(key) = Key::named(name, true).filter(|&key| key != Key::FormatVersion) {
            answer.key(key, amount(value).map_or_else(|| value.clone(), Value::Amount));
        }
    }
    let pairs = items(at(Key::Pairs)).iter().map(|it| pair(game, it)).collect::<Option<Vec<_>>>()?;
    let edges = Vec::from_iter(pairs.iter().map(|it| it.0));
    let payoffs = at(Key::Allocation).map(entries).filter(|it| !it.is_empty() && instance.groups.is_none());
    answer.split = payoffs.and_then(|all| all.iter().map(|it| amount(&it.1)).collect());
    let groups = &Payees::of(game, instance.groups.as_deref());
    match (question, items(at(Key::Payments)), instance.owners()) {
        _ if at(Key::Pairs).is_none() => {}
        (Question::BlockingPairs, ..) => {
            let split = answer.split.as_ref()?;
            let paid = |edge| game.pair(edge).into_iter().map(|end| &split[end.index()]).sum::<Amount>();
            let lack = |edge: Edge| game.without_option(&game.given().weight(edge.index()), &paid(edge));
            let lacks = Vec::from_iter(edges.iter().map(|&it| (it, lack(it))));
            answer.blocking_pairs("Blocking pairs", game, &lacks);
        }
        (Question::FairMatching, _, owners) => answer.owned_pairs(game, &edges, groups, owners?),
        (_, [], owners) if at(Key::Units).is_none() => {
            answer.pairs("Pairs", game, &edges);
            owners.inspect(|owners| answer.add_owners(groups, owners));
        }
        (_, paid, _) => {
            let with_amounts = |(place, &(edge, first)): (usize, &(Edge, usize))| {
                let share = |end: usize| amount(items(paid.get(place)).get(end)?);
                let shares = share(first).zip(share(1 - first)).map(|(u, v)| [u, v].into());
                let units = items(at(Key::Units)).get(place).and_then(amount).map(Box::new);
                Pair { shares, units, ..Pair::new(game, edge) }
            };
            let has = [at(Key::Units).is_some(), matches!(at(Key::Payments), Some(Value::List(_)))];
            answer.pairs_with(game, pairs.iter().enumerate().map(with_amounts).collect(), has);
        }
    }
    let has_core = matches!(at(Key::CoreEmpty), Some(Value::Bool(false)));
    answer.has_ranges = question == Question::Solve && payoffs.is_some() && has_core;
    // Beside pairs that form, the table of CSV may be of those.
    match payoffs {
        _ if answer.formed.is_none() || instance.groups.is_some() => add_table(entries(table), answer),
        Some(payoffs) => {
            let rows = payoffs.iter().map(|(name, it)| [name.as_str().into(), amount(it).into()]);
            answer.table("Payoffs", ["player", "payoff"], rows);
            if let (Some(per_unit), Some(table)) = (at(Key::PerUnit).map(entries), answer.tables.last_mut()) {
                table.insert(2, "per_unit", |at| per_unit.get(at).and_then(|it| amount(&it.1)).into());
            }
        }
        None => {}
    }
    Some(())
}

fn add_table(columns: &[(String, Value)], answer: &mut Answer) {
    let Some((first, cells)) = columns.first().filter(|it| !items(Some(&it.1)).is_empty()) else { return };
    let row = |at: usize| {
        let cell = |(key, cells): &(String, Value)| match items(Some(cells)).get(at) {
            Some(cell) if !COLUMNS_OF_NAMES.contains(&&**key) => amount(cell).into(),
            cell => cell.cloned().into(),
        };
        Vec::from_iter(columns.iter().map(cell))
    };
    let title = if first == "u" { "Blocking pairs" } else { "Payoffs" };
    let keys = columns.iter().map(|it| it.0.clone()).collect();
    answer.add_table(title.into(), keys, true, (0..items(Some(cells)).len()).map(row));
}

/// Its edge, and where its first player stands.
fn pair(game: &SignedGame, names: &Value) -> Option<(Edge, usize)> {
    let [Value::Text(u), Value::Text(v)] = items(Some(names)) else { return None };
    let [u, v] = [game.player(u)?, game.player(v)?].map(Player::new);
    let edge = game.edge(u, v)?;
    Some((edge, usize::from(game.pair(edge)[0] != u)))
}

fn amount(value: &Value) -> Option<Amount> {
    match value {
        Value::Amount(amount) | Value::Rough(amount) => Some(amount.clone()),
        Value::Text(text) => Amount::parse_unbounded(text).ok(),
        _ => None,
    }
}

fn entries(object: &Value) -> &[(String, Value)] {
    if let Value::Object(entries) = object { entries } else { &[] }
}

fn items(list: Option<&Value>) -> &[Value] {
    if let Some(Value::List(items)) = list { items } else { &[] }
}
