//! Matrix Market: a banner, a size line, then `row column [value]` entries or all the values column by column.
//!
//! A rectangular matrix is a market. A square one is a graph if it is symmetric or triangular with an empty diagonal.
//! Any other is judged like a table if it is dense, and refused if it is sparse.

use std::io::Write;

use crate::io::plumbing::collector::{Collector, Reading};
use crate::io::plumbing::grid::{Axis, Entry, Grid, is_triangular};
use crate::io::plumbing::lines::{Line, lines};
use crate::io::plumbing::numbered::{self, Labels};
use crate::io::plumbing::output;
use crate::io::plumbing::text::quoted;
use crate::io::plumbing::weight::{Weight, is_digits};
use crate::io::{Format, ReadError, Setting, WriteError};
use crate::{Game, Player};

#[derive(Default)]
struct Banner {
    is_array: bool,
    is_pattern: bool,
    is_symmetric: bool,
}

#[derive(Clone, Copy)]
struct Size {
    rows: usize,
    columns: usize,
    entries: usize,
    line: usize,
}

pub(in crate::io) fn read(text: &str, collector: &mut Collector) -> Result<Reading, ReadError> {
    let mut banner = lines(text).next().map_or(Ok(Banner::default()), read_banner)?;
    let (mut labels, mut commented_size) = (Labels::default(), None);
    let mut is_bipartite = false;
    for mut comment in lines(text).take_while(is_comment) {
        comment.rest = comment.rest.trim_start_matches(['%', ' ']);
        labels.read_comment(comment);
        // SuiteSparse says so when the rows and columns of a square matrix are different things.
        is_bipartite |= comment.rest.starts_with("kind:") && comment.rest.contains("bipartite");
        commented_size = read_size(comment, &banner).ok().or(commented_size);
    }
    let mut data = lines(text).filter(|line| !is_comment(line));
    let first = data
        .clone()
        .next()
        .ok_or_else(|| ReadError::invalid("there is no size line; the file may be cut short"));
    let stated = first.and_then(|line| read_size(line, &banner));
    let size = match commented_size {
        Some(size) if is_true_size(size, stated.as_ref().ok(), data.clone(), &banner) => {
            collector.note(format!("took the size from the comment on line {}", size.line));
            size
        }
        _ => {
            data.next();
            stated?
        }
    };
    if banner.is_symmetric && size.rows != size.columns {
        return Err(ReadError::invalid("a symmetric matrix must be square; correct the size or the banner")
            .on_line(size.line));
    }
    let is_bare = |line: Line| line.rest.split_whitespace().count() == 2;
    if !banner.is_array && !banner.is_pattern && size.entries > 1 && data.clone().all(is_bare) {
        banner.is_pattern = true;
        collector.note("no entry has a value, so the matrix was read as a pattern");
    }
    let is_market = match collector.options.format {
        _ if size.rows != size.columns => true,
        Some(format @ (Format::Market | Format::Adjacency)) => format == Format::Market,
        _ => is_bipartite && !banner.is_symmetric,
    };
    let players = if is_market { size.rows.saturating_add(size.columns) } else { size.rows };
    numbered::check_size([players, size.entries], text, size.line, collector.options)?;

    let mut entries = if banner.is_array {
        read_array(data, &banner, size, collector)?
    } else {
        read_coordinates(data, &banner, size, collector)?
    };
    // SciPy marks any matrix as symmetric that happens to be so, and then only the diagonal hints at a market.
    let may_be_market = collector.options.format != Some(Format::Adjacency)
        && entries.iter().any(|it| it.row == it.column && it.weight != Weight::ZERO && it.weight.is_finite());
    let kind = if is_market || banner.is_array && (!banner.is_symmetric || may_be_market) {
        if banner.is_symmetric {
            let mirror = |it: &Entry| Entry {
                row: it.column,
                column: it.row,
                weight: it.weight.clone(),
                line: it.line,
            };
            entries.extend(entries.iter().filter(|it| it.row != it.column).map(mirror).collect::<Vec<_>>());
        }
        let [rows, columns] = [size.rows, size.columns].map(|len| Axis { len, labels: None });
        let grid = Grid { rows, columns, entries };
        if is_market && size.rows == size.columns {
            grid.collect_market(collector)?;
            Format::Market
        } else {
            grid.collect(collector)?
        }
    } else {
        labels.add_players(size.rows, collector)?;
        let is_lopsided = || !banner.is_symmetric && !is_triangular(entries.iter()) && !is_mirrored(&entries);
        if may_be_market || collector.options.format != Some(Format::Adjacency) && is_lopsided() {
            let doubt =
                ReadError::ambiguous("row i and column i of this square matrix may be one player, or two");
            return Err(doubt.cure_as(Format::Adjacency).cure_as(Format::Market).on_line(size.line));
        }
        collector.conflict_cures = if banner.is_symmetric { &[] } else { &[Format::Market] };
        for Entry { row, column, weight, line } in entries {
            collector.add_cell([row, column].map(Player::new), weight, line)?;
        }
        Format::Adjacency
    };
    let layout = format!("Matrix Market, {} by {} {kind} matrix", size.rows, size.columns);
    Ok(Reading::new(Format::MatrixMarket, layout, (!banner.is_pattern).then_some("the entries")))
}

/// Whether the mirror image of each entry's place has an entry too.
fn is_mirrored(entries: &[Entry]) -> bool {
    let mut places: Vec<_> = entries.iter().map(|it| [it.row, it.column]).collect();
    places.sort_unstable();
    entries.iter().all(|it| places.binary_search(&[it.column, it.row]).is_ok())
}

fn is_comment(line: &Line) -> bool {
    line.rest.starts_with(['%', '#'])
}

/// A file without a banner is taken to list the coordinates of a general matrix.
fn read_banner(line: Line) -> Result<Banner, ReadError> {
    let mut banner = Banner::default();
    let lower = line.rest.trim_start_matches(['%', ' ']).to_lowercase();
    for word in lower.strip_prefix("matrixmarket").unwrap_or_default().split_whitespace() {
        match word {
            "array" => banner.is_array = true,
            "pattern" => banner.is_pattern = true,
            "symmetric" => banner.is_symmetric = true,
            "matrix" | "coordinate" | "real" | "double" | "integer" | "unsigned-integer" | "general" => {}
            _ => {
                let cure = "give a real, integer or pattern matrix that is general or symmetric";
                return Err(
                    line.invalid(format!("a matrix of the kind {} is not a game; {cure}", quoted(word)))
                );
            }
        }
    }
    Ok(banner)
}

fn read_size(mut line: Line, banner: &Banner) -> Result<Size, ReadError> {
    let words: Vec<_> =
        std::iter::repeat_with(|| line.word()).take(if banner.is_array { 2 } else { 3 }).collect();
    if !line.rest.is_empty() || !words.iter().all(|word| is_digits(word)) {
        let third = if banner.is_array { "" } else { " and entries" };
        return Err(line.invalid(format!("expected the numbers of rows, columns{third}; add that line")));
    }
    let count = |place: usize| words.get(place).map_or(Ok(0), |word| line.count(word, "a size"));
    Ok(Size {
        rows: count(0)?,
        columns: count(1)?,
        entries: count(2)?.min(usize::MAX - 1),
        line: line.number,
    })
}

/// Some collections comment out the size line. The first entry may then look like one, and a comment may hold three
/// numbers for other reasons, so the comment counts only if it suits the entries better than the first line does.
fn is_true_size<'a>(
    commented: Size,
    stated: Option<&Size>,
    data: impl Iterator<Item = Line<'a>> + Clone,
    banner: &Banner,
) -> bool {
    let count = data.clone().count();
    let reach = |skipped| {
        let places = data
            .clone()
            .skip(skipped)
            .map(|mut line| [line.word(), line.word()].map(|it| it.parse().unwrap_or(0)));
        places.fold([0, 0], |[rows, columns]: [usize; 2], [row, column]| [rows.max(row), columns.max(column)])
    };
    let holds = |size: &Size, [rows, columns]: [usize; 2]| {
        rows <= size.rows && columns <= size.columns && (!banner.is_symmetric || size.rows == size.columns)
    };
    if banner.is_array || commented.entries != count {
        return false;
    }
    let all = reach(0);
    let is_reached = all[0] == commented.rows || all[1] == commented.columns;
    stated.is_none_or(|stated| {
        holds(&commented, all) && (!holds(stated, reach(1)) || is_reached && stated.entries + 1 != count)
    })
}

/// Fortran marks the exponent of a double with a D.
fn value(line: &Line, word: &str) -> Result<Weight, ReadError> {
    if word.is_empty() {
        return Err(line.invalid("this entry has no value; add it, or declare the matrix as a pattern"));
    }
    let as_fortran =
        |error| Weight::parse(&word.replace(['D', 'd'], "e")).map_err(|_| line.blame(word, error));
    Weight::parse(word).or_else(as_fortran)
}

fn read_coordinates<'a>(
    data: impl Iterator<Item = Line<'a>>,
    banner: &Banner,
    size: Size,
    collector: &mut Collector,
) -> Result<Vec<Entry>, ReadError> {
    let mut entries = Vec::new();
    for mut line in data {
        let (row, column) = (line.word(), line.word());
        let (row, column) =
            (numbered::index(&line, row, size.rows)?, numbered::index(&line, column, size.columns)?);
        let word = if banner.is_pattern { "" } else { line.word() };
        let is_unit = banner.is_pattern || collector.options.unweighted;
        let weight = collector.weight(word, || if is_unit { Ok(Weight::ONE) } else { value(&line, word) })?;
        let is_done = line.rest.is_empty() || is_comment(&line) || banner.is_pattern && line.rest == "1";
        if !is_done && !collector.options.unweighted {
            let cause = "this entry has more values than the banner allows; correct the banner";
            let error = ReadError::invalid(cause).cure([Setting::Unweighted], "if each pair earns 1");
            return Err(line.blame(line.rest, error));
        }
        entries.push(Entry { row, column, weight, line: line.number });
    }
    numbered::check_count([size.entries, entries.len()], "value", size.line, collector)?;
    Ok(entries)
}

/// A symmetric array holds only the lower triangle.
fn read_array<'a>(
    data: impl Iterator<Item = Line<'a>>,
    banner: &Banner,
    size: Size,
    collector: &mut Collector,
) -> Result<Vec<Entry>, ReadError> {
    let first_row = |column| if banner.is_symmetric { column } else { 0 };
    let mut cells =
        (0..size.columns).flat_map(|column| (first_row(column)..size.rows).map(move |row| (row, column)));
    let mut entries = Vec::new();
    for mut line in data {
        while let word = line.word()
            && !word.is_empty()
        {
            let (row, column) =
                cells.next().ok_or_else(|| line.invalid("the matrix is already full; correct its size"))?;
            let weight = collector.weight(word, || value(&line, word))?;
            if collector.keeps_cell(&weight) {
                entries.push(Entry { row, column, weight, line: line.number });
            }
        }
    }
    match cells.next() {
        None => Ok(entries),
        Some(_) => {
            Err(ReadError::invalid("there are too few values for this size; the file may be cut short")
                .on_line(size.line))
        }
    }
}

/// Writes the lower triangle of the adjacency matrix.
pub(in crate::io) fn write(game: &Game, noun: &str, out: &mut dyn Write) -> Result<(), WriteError> {
    output::require_decimals(game, "Matrix Market")?;
    let are_words = matches!(game.scaled_weights(), crate::internal::Weights::Word(_));
    let field = if game.denominator().is_one() && are_words { "integer" } else { "real" };
    writeln!(out, "%%MatrixMarket matrix coordinate {field} symmetric")?;
    numbered::write_noun(noun, '%', out)?;
    numbered::write_names(game, '%', out)?;
    writeln!(out, "{0} {0} {1}", game.player_count(), game.edge_count())?;
    numbered::write_edges(game, "", |[u, v]| [v, u], out)
}
