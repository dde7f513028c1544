//! What each kind of workbook provides.

use calamine::{SheetType, SheetVisible};

use super::draft::Draft;
use crate::io::ReadError;
use crate::io::plumbing::bytes::refusal;

pub(super) trait Book {
    fn tabs(&self) -> &[Tab];

    /// Fills a draft with the sheet of one of the tabs.
    fn read(&mut self, index: usize, draft: &mut Draft) -> Result<(), ReadError>;
}

pub(super) struct Tab {
    pub name: String,
    /// Whether it is visible, and has cells rather than a chart.
    pub is_shown: bool,
}

impl From<&calamine::Sheet> for Tab {
    fn from(sheet: &calamine::Sheet) -> Self {
        let is_shown = sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible;
        Self { name: sheet.name.clone(), is_shown }
    }
}

pub(super) fn damaged(error: impl std::fmt::Display) -> ReadError {
    ReadError::invalid(format!(
        "the workbook is damaged ({:.200}); save it again as xlsx or CSV",
        error.to_string()
    ))
}

pub(super) fn locked() -> ReadError {
    refusal("a password-protected workbook; save it without the password, or as CSV")
}
