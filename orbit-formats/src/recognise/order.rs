//! The kinds of evidence, from the strongest down: keywords, a balance of counts, the extension, a table's
//! shape.

use super::verdict::Verdict;
use super::{counts, foreign, keywords, size_line, tables};
use crate::model::{InputFormat, Remark};
use crate::parse::table::Options;
use crate::parse::{metis, orca, sif};

use crate::scan::words::{is_whole, lines};

/// What a text is. An error means that it is ambiguous, broken, or of a format that is not read.
pub fn recognise(text: &str, extension: Option<&str>, options: &Options) -> Result<Verdict, Remark> {
    let hint = extension.and_then(InputFormat::of_extension);
    let mut verdict = weigh(text, extension, hint, options)?;
    if let (Some(extension), Some(hint)) = (extension, hint) {
        if hint == verdict.format || hint == InputFormat::EdgeList && verdict.format.is_a_table() {
            verdict.reasons.push(format!("the extension .{extension} agrees"));
        } else if extension != "graph" || verdict.format != InputFormat::Tve {
            let (read, hinted) = (verdict.format.name(), hint.name());
            let guess = format!(
                "read as `{read}` by its content, though .{extension} suggests `{hinted}` (overrule with \
                 --input-format)"
            );
            verdict.notes.push(Remark::general(guess));
        }
    }
    Ok(verdict)
}

/// The verdict where the user names the format. That leaves open which columns of a table are the ends.
pub fn as_told(format: InputFormat, text: &str, options: &Options) -> Result<Verdict, Remark> {
    let mut told = Verdict::new(format, "--input-format says so");
    told.is_told = true;
    match format {
        InputFormat::EdgeList => tables::as_edge_list(text, options).map(|mut verdict| {
            (verdict.reasons, verdict.is_told) = (told.reasons, true);
            verdict
        }),
        _ => Ok(told),
    }
}

fn weigh(
    text: &str,
    extension: Option<&str>,
    hint: Option<InputFormat>,
    options: &Options,
) -> Result<Verdict, Remark> {
    if options.starts_with_header {
        return tables::judge(text, None, options);
    }
    if let Some(verdict) = keywords::announced(text)? {
        return Ok(verdict);
    }
    foreign::refuse(text, extension)?;
    let is_told_a_table = options.delimiter.is_some() || options.columns.is_some();
    if !is_told_a_table && let Some(verdict) = keywords::suggested(text) {
        return Ok(verdict);
    }
    let mut doubts = Vec::new();
    let may_state_sizes = !is_told_a_table && size_line::may_be_on_top(text, options);
    if may_state_sizes && let Some(verdict) = counts::balanced(text, hint, options, &mut doubts) {
        return Ok(verdict);
    }
    let table = || {
        let mut verdict = size_line::judge(text, hint, options)?;
        verdict.notes.splice(0..0, doubts);
        Ok(verdict)
    };
    match hint {
        None | Some(InputFormat::EdgeList | InputFormat::Neighbours) => table(),
        Some(InputFormat::Sif) if sif::is_a_table(text) => table(),
        Some(hint) => by_extension(hint, text, options, table),
    }
}

/// The format that the extension names. If its parser fails, only a table beyond doubt is read instead, since
/// a damaged file of any format may pass for a poor one.
fn by_extension(
    hint: InputFormat,
    text: &str,
    options: &Options,
    table: impl FnOnce() -> Result<Verdict, Remark>,
) -> Result<Verdict, Remark> {
    let error = match Verdict::new(hint, "the text is well-formed in this format").tried(text, options) {
        Ok(mut verdict) => {
            if hint == InputFormat::Sif {
                verdict.notes.extend(sif::doubt_relations(text));
            }
            return Ok(verdict);
        }
        Err(error) => error,
    };
    let numbers_on_top = |text| {
        let words = lines(text).next().unwrap_or_default().split_ascii_whitespace();
        words.clone().all(is_whole).then(|| words.count())
    };
    let starts_as_hinted = match hint {
        InputFormat::Orca => {
            matches!(numbers_on_top(orca::below_title(text).0), Some(1 | 2))
                && size_line::may_be_on_top(
                    text,
                    &Options { header: options.header.filter(|&is| is), ..Options::default() },
                )
        }
        InputFormat::MatrixMarket => matches!(numbers_on_top(text), Some(3)),
        _ => false,
    };
    if starts_as_hinted {
        return Err(error);
    }
    // Files of several formats end in `.graph`, so METIS is only suspected where its header is.
    if hint == InputFormat::Metis && metis::Header::of(text).is_err() {
        return table();
    }
    table().ok().filter(|verdict| verdict.is_firm).ok_or_else(|| error.or_other_format())
}
