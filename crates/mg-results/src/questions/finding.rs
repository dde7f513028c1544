//! What a question found, which is put into words, keys or a table only when those are asked for.

use std::io::{self, Write};

use mg_graph::{Game, Notation};
use mg_solutions::{Control, Error};

use super::Question;
use crate::answer::{Answer, Format, Headings, Style, Table, Value};
use crate::instance::Instance;
use crate::verify::{Verdict, verify};

/// The answer to a [`Request`](crate::Request), which can be shown, stored and verified.
pub struct Finding<'a> {
    pub(crate) instance: Instance<'a>,
    pub(crate) question: Question,
    pub(super) found: Box<dyn Found>,
    pub(super) notes: Vec<String>,
    pub(super) notation: Notation,
    pub(super) has_certificate: bool,
}

/// What a solver gave, with the words for it.
pub(super) trait Found: Send + Sync {
    fn describe(&self, instance: &Instance, answer: &mut Answer) -> Result<(), Error>;

    /// Writes it as it goes, if it is too long to be held as an answer, and gives notes on what that lost.
    fn stream(
        &self,
        _: &Instance,
        _: Format,
        _: Style,
        _: &mut dyn Write,
    ) -> Option<io::Result<Vec<String>>> {
        None
    }
}

pub(super) type Outcome = Result<Box<dyn Found>, Error>;

impl<F: Fn(&Instance, &mut Answer) -> Result<(), Error> + Send + Sync> Found for F {
    fn describe(&self, instance: &Instance, answer: &mut Answer) -> Result<(), Error> {
        self(instance, answer)
    }
}

/// The outcome that these words describe.
pub(super) fn found(
    describe: impl Fn(&Instance, &mut Answer) -> Result<(), Error> + Send + Sync + 'static,
) -> Outcome {
    Ok(Box::new(describe))
}

/// The same, for words about the matching game alone.
pub(super) fn of_game(describe: impl Fn(&Game, &mut Answer) + Send + Sync + 'static) -> Outcome {
    found(move |instance, answer| instance.plain().map(|game| describe(game, answer)))
}

impl Finding<'_> {
    /// What was ignored or assumed on the way, for the user to hear.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// All that it says in a format. JSON has the certificate, if the request asked for that.
    ///
    /// The workbook of `solve` has the ranges of the core, which are found here.
    pub fn answer(&self, format: Format, style: Style, control: &Control) -> Result<Answer, Error> {
        let mut answer = Answer::new(format, style);
        answer.wants_certificate = self.has_certificate && format == Format::Json;
        if format == Format::Workbook { self.fill_sheets(answer, control) } else { self.fill(answer) }
    }

    fn fill_sheets(&self, answer: Answer, control: &Control) -> Result<Answer, Error> {
        let mut answer = self.fill(answer)?;
        answer.add_partners(&self.instance);
        answer.add_standing(&self.instance, control)?;
        Ok(answer)
    }

    /// Puts it into an empty answer.
    pub(crate) fn fill(&self, mut answer: Answer) -> Result<Answer, Error> {
        let instance = &self.instance;
        answer.notation = self.notation.max(instance.notation).max(instance.game().notation());
        answer.headings = Headings::of(instance.game(), instance.has_costs());
        answer.background = [&instance.notes[..], &self.notes].concat();
        self.found.describe(instance, &mut answer)?;
        answer.tell_of_points(instance);
        if !answer.keeps_values {
            answer.tables.iter_mut().for_each(|table| table.relabel(instance.game().wording()));
        }
        Ok(answer)
    }

    /// Its JSON keys as one object, without the certificate.
    pub fn keys(&self) -> Result<Value, Error> {
        Ok(self.fill(Answer::new(Format::Json, Style::default()))?.into_keys())
    }

    /// Its tables with the headings of CSV, each as an object of columns. CSV has the last.
    pub fn tables(&self) -> Result<Vec<Value>, Error> {
        let mut answer = Answer::new(Format::Csv, Style::default());
        answer.keeps_values = true;
        Ok(self.fill(answer)?.tables.into_iter().map(Table::into_columns).collect())
    }

    /// The same for the sheets of its workbook, in an object by their names.
    pub fn sheets(&self, control: &Control) -> Result<Value, Error> {
        let mut answer = Answer::new(Format::Workbook, Style::default());
        answer.keeps_values = true;
        Ok(self.fill_sheets(answer, control)?.into_sheets())
    }

    /// Writes its [`answer`](Self::answer), or all the values of coalitions, and gives notes on what that left out.
    pub fn write(&self, format: Format, style: Style, output: &mut dyn Write) -> io::Result<Vec<String>> {
        self.found.stream(&self.instance, format, style, output).unwrap_or_else(|| {
            let answer = self.answer(format, style, &Control::default()).map_err(io::Error::other)?;
            let notes = answer.notes().to_vec();
            answer.write(output).map(|()| notes)
        })
    }

    /// Checks every statement against the certificate, without solving. It fails unless the request asked for one.
    pub fn verify(&self) -> io::Result<Verdict> {
        let mut stored = Vec::new();
        self.write(Format::Json, Style::default(), &mut stored)?;
        verify(&self.instance, stored.as_slice(), "the result").map_err(io::Error::other)
    }
}
