//! McKay's graph6 and sparse6: a graph on each line, six bits to a character.

use orbit_memory::Grow;

use crate::model::{Direction, Names, Parsed, Remark, excerpt};
use crate::scan::words::{lines, node_count};

const HEADERS: [&str; 2] = [">>graph6<<", ">>sparse6<<"];
/// The character that stands for six zero bits.
const ZERO: u8 = b'?';

/// One graph at a time, since a small file may hold millions.
pub fn read(text: &str) -> Result<impl Iterator<Item = Result<Parsed, Remark>>, Remark> {
    let mut graphs = lines(text).map(without_header).filter(|line| !line.is_empty()).peekable();
    if graphs.peek().is_none() {
        return Err(Remark::general("the file holds no graph"));
    }
    Ok(graphs.map(read_line))
}

/// Whether the text starts with graphs. A title such as `Graphs` is one by chance, so the next line must be
/// too.
pub fn starts_with_graphs(text: &str) -> bool {
    HEADERS.iter().any(|header| text.starts_with(header))
        || lines(text).next().is_some() && lines(text).take(2).all(|line| read_line(line).is_ok())
}

fn without_header(line: &str) -> &str {
    HEADERS.iter().find_map(|header| line.strip_prefix(header)).unwrap_or(line)
}

fn read_line(line: &str) -> Result<Parsed, Remark> {
    let sparse = line.strip_prefix(':');
    let data = sparse.unwrap_or(line);
    if let Some(stray) = data.matches(|c| !('?'..='~').contains(&c)).next() {
        let cause = format!(
            "{} cannot occur in graph6 or sparse6; for another format, use --input-format",
            excerpt(stray)
        );
        return Err(Remark::at(line, cause));
    }
    let (size, data) = match data.as_bytes() {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        short => short.split_at_checked(1),
    }
    .ok_or_else(|| Remark::at(line, "the line ends within the number of nodes"))?;
    let count = node_count(size.iter().fold(0, |count, byte| count << 6 | u64::from(byte - ZERO)), line)?;
    let bits = data.iter().flat_map(|byte| (0..6).rev().map(move |bit| (byte - ZERO) >> bit & 1 == 1));
    let edges = if sparse.is_some() {
        sparse_edges(count as u64, bits)?
    } else {
        let needed = (count as u64 * (count as u64).saturating_sub(1) / 2).div_ceil(6);
        if needed != data.len() as u64 {
            let cause = format!(
                "the edges of {count} nodes take {needed} characters, and the line has {}",
                data.len()
            );
            return Err(Remark::at(line, cause));
        }
        orbit_memory::ensure(
            24 * data.iter().map(|byte| u128::from((byte - ZERO).count_ones())).sum::<u128>(),
        )?;
        let pairs = (1..count as u32).flat_map(|b| (0..b).map(move |a| (a, b)));
        pairs.zip(bits).filter_map(|(pair, present)| present.then_some(pair)).collect()
    };
    Ok(Parsed::new(Names::numbered(count), edges).all(Direction::BothWays))
}

/// Each item is a bit that may advance the current node, then a node to jump to or to join it with.
fn sparse_edges(count: u64, mut bits: impl Iterator<Item = bool>) -> Result<Vec<(u32, u32)>, Remark> {
    let width = u64::BITS - count.saturating_sub(1).leading_zeros();
    let (mut edges, mut current) = (Vec::new(), 0);
    while let Some(advance) = bits.next()
        && let Some(other) = (0..width).try_fold(0, |other, _| Some(other << 1 | u64::from(bits.next()?)))
    {
        current += u64::from(advance);
        if current >= count {
            break;
        } else if other > current {
            current = other;
        } else {
            edges.try_push((other as u32, current as u32))?;
        }
    }
    Ok(edges)
}
