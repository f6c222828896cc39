//! Finds what separates a table's cells.

use super::words::{lines, value};
use crate::model::{Remark, excerpt};

/// Stands for any run of spaces and tabs.
pub const BLANKS: u8 = b' ';

/// In order of preference: names and decimals often hold commas, and seldom tabs.
const CANDIDATES: [char; 4] = ['\t', ';', ',', '|'];

/// The delimiter, and the text without the `sep=;` line in which a spreadsheet may state it.
pub fn find(text: &str, given: Option<char>) -> Result<(u8, &str), Remark> {
    let (stated, text) = match text.split_once('\n') {
        Some((line, rest)) if line.len() == 5 && line.starts_with("sep=") => (line.chars().last(), rest),
        _ => (None, text),
    };
    match given.or(stated) {
        None => Ok((guess(text)?, text)),
        Some(delimiter) if delimiter.is_ascii() && !matches!(delimiter, '"' | '\n' | '\r') => {
            Ok((delimiter as u8, text))
        }
        Some(delimiter) => Err(Remark::general(format!(
            "{delimiter:?} cannot be a delimiter; --delimiter takes one ASCII character"
        ))),
    }
}

fn guess(text: &str) -> Result<u8, Remark> {
    let sample: Vec<_> = lines(text).take(200).map(|line| (line, outline(line))).collect();
    let holding = |delimiter: char| {
        sample.iter().map(|(_, line)| line.as_str()).filter(move |line| line.contains(delimiter))
    };
    // Among equals, `max_by_key` takes the last.
    let Some(best) = CANDIDATES.into_iter().rev().max_by_key(|&delimiter| holding(delimiter).count()) else {
        return Ok(BLANKS);
    };
    let count = holding(best).count();
    if count == 0 || 2 * count < sample.len() && !is_tail(&sample, best) {
        return Ok(BLANKS);
    }
    if best == '\t' {
        // Lists of numbers are typed with any mixture of blanks, and no name is two numbers.
        let mixed =
            sample.iter().any(|(_, line)| starts_with_numbers(line.split('\t').next().unwrap_or(line)));
        let numeric = holding('\t').skip(1).all(starts_with_numbers);
        return Ok(if mixed && numeric || has_spaces_for_tabs(&sample) { BLANKS } else { b'\t' });
    }
    // If two words always come before it, the delimiter may only be part of a later column.
    let after_two_words =
        |line: &str| line.split(best).next().is_some_and(|cell| cell.split_ascii_whitespace().count() > 2);
    if holding(best).all(after_two_words) {
        let in_numbers = |line: &str| {
            line.split_ascii_whitespace().all(|word| !word.contains(best) || value(word).is_some())
        };
        if count < sample.len() || holding(best).all(in_numbers) || holding(best).all(starts_with_numbers) {
            return Ok(BLANKS);
        }
        let (line, _) = sample[0];
        let cause =
            format!("{} could be split at `{best}` or at spaces; say which with --delimiter", excerpt(line));
        return Err(Remark::at(line, cause));
    }
    Ok(best as u8)
}

/// Whether some rows were typed with spaces: they have as many words as the others have cells, they share a
/// name with them, and no cell holds a space.
fn has_spaces_for_tabs(sample: &[(&str, String)]) -> bool {
    let (tabbed, spaced): (Vec<&str>, Vec<&str>) =
        sample.iter().map(|&(line, _)| line).partition(|line| line.contains('\t'));
    let width = tabbed[0].split('\t').count();
    let is_plain = |line: &&str| line.split('\t').all(|cell| !cell.is_empty() && !cell.contains(' '));
    let is_name = |word: &str| tabbed.iter().any(|line| line.split('\t').take(2).any(|cell| cell == word));
    let is_row = |line: &&str| {
        line.split_ascii_whitespace().count() == width && line.split_ascii_whitespace().take(2).any(is_name)
    };
    spaced.iter().any(is_row) && tabbed.iter().all(is_plain)
}

/// Whether the delimiter is in every line from its first on, as in a short table below a long title.
fn is_tail(sample: &[(&str, String)], delimiter: char) -> bool {
    let mut tail = sample.iter().map(|(_, line)| line.contains(delimiter)).skip_while(|&holds| !holds);
    tail.nth(1) == Some(true) && tail.all(|holds| holds)
}

/// The start of a line with each quoted cell as one letter, and without NetworkX's `{attributes}`.
fn outline(line: &str) -> String {
    let line = line.find(" {").filter(|_| line.ends_with('}')).map_or(line, |attributes| &line[..attributes]);
    let mut outline = String::new();
    let mut quoted = false;
    for c in line.chars().take(4096) {
        let at_start = outline
            .chars()
            .next_back()
            .is_none_or(|last| last == ' ' || last == '"' || CANDIDATES.contains(&last));
        if c == '"' && (quoted || at_start) {
            quoted = !quoted;
            outline.push('"');
        } else if !quoted {
            outline.push(c);
        }
    }
    outline
}

fn starts_with_numbers(line: &str) -> bool {
    line.split_ascii_whitespace().take(2).filter(|word| word.parse::<i128>().is_ok()).count() == 2
}
