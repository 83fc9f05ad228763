//! Tables of points, with the titles, headers and index columns that tools put around them.

use shadows_geometry::Rational;

use super::cells::{self, Line, Separator};
use super::decimal::{self, is_numeral, respell};
use super::titles::{self, MISSING};
use crate::Presence::{Absent, Present};
use crate::error::{Parsed, ambiguous, malformed};
use crate::read::context::{Context, check_dimension, expected};
use crate::read::cursor::is_one_of;
use crate::read::homogeneous::{Role, Row, region};
use crate::read::room;
use crate::read::{Draft, labels};
use crate::{ReadOptions, parse_number};

#[rustfmt::skip]
const INDEX_NAMES: &[&str] = &[
    "", "#", "...1", "Unnamed: 0", "id", "idx", "index", "label", "name", "no", "no.", "nr", "point",
    "row", "rowname", "vertex",
];

pub(super) fn read<'a>(
    text: &'a str,
    options: &ReadOptions,
    mut context: Context<'a>,
) -> Parsed<'a, Draft<'a>> {
    let (mut lines, separator) = cells::split(text, options.decimal)?;
    drop_remarks(&mut lines, options, &mut context)?;
    let Some(start) = start_of_data(&lines, options) else {
        titles::check_words(&lines, 0, options.rows, &mut context)?;
        return Err(lines.last().map_or(malformed(text, "the file is empty"), not_a_row));
    };
    let rows = lines.split_off(start);
    let mut table = Table { above: lines, rows, separator, context };
    table.drop_margin();
    let width = table.rows[0].cells.len();
    titles::check_words(&table.above, width, options.rows, &mut table.context)?;
    table.settle_header(options)?;
    let skipped = usize::from(table.has_index(options));
    let Table { above, mut rows, mut context, .. } = table;
    // Files that were joined repeat their header.
    rows.retain(|row| {
        above.last().is_none_or(|h| h.cells != row.cells || h.cells.iter().all(|c| is_numeral(c)))
    });
    if skipped == 1 {
        titles::check_labels(&rows, options.rows, &mut context)?;
    }
    if options.rows.is_none() && options.header.is_none() {
        titles::note_look_alikes(&rows, &mut context);
    }
    let data = || rows.iter().flat_map(|row| row.cells[skipped..].iter().copied());
    let mark = options.decimal.map_or_else(|| decimal::detect(data(), separator), Ok)?;
    let first =
        rows.first().ok_or_else(|| malformed(text, "the table is empty below its header"))?;
    let (role, width) = (Role::of(options.rows), first.cells.len() - skipped);
    let dimension = check_dimension(first.at, role.dimension(width))?;
    if let Some(header) =
        above.last().filter(|h| h.cells.len() > first.cells.len() && separator != Separator::Blanks)
    {
        context.notice(header.at, "this line has more columns than the rows below it have numbers");
    }
    let mut point = |row: &Line<'a>| {
        let number = |cell: &&'a str| match respell(cell, mark) {
            Some(plain) => context.respelled(cell, &plain),
            None => Err(expected(cell, "a number")),
        };
        let entries = room::row(row.at, row.cells[skipped..].iter().map(number))?;
        match entries.len() {
            found if found == width && found > 0 => Ok((role, Row { at: row.at, entries })),
            _ if width == 1 && first.cells[0].parse() == Ok(rows.len() - 1) => Err(ambiguous(
                first.at,
                "this line seems to count the rows below it; if so, pass --header yes",
            )),
            found => Err(malformed(
                row.at,
                format!("this row has {found} numbers, and the first has {width}"),
            )),
        }
    };
    let points: Vec<_> = rows.iter().map(&mut point).collect::<Parsed<_>>()?;
    Ok(context.region(first.at, region(dimension, points)?))
}

fn not_a_row<'a>(line: &Line<'a>) -> crate::error::Fault<'a> {
    let cell = line.cells.iter().rfind(|cell| !is_numeral(cell)).unwrap_or(&line.at);
    let mut fault = expected(cell, "a number");
    fault.cause += "; if the file is no point list, pass --format";
    fault
}

/// Drops a last column that has a name, and only words under it.
fn drop_remarks<'a>(
    lines: &mut [Line<'a>],
    options: &ReadOptions,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    let Some(width @ 2..) = lines.last().map(|line| line.cells.len()) else { return Ok(()) };
    let has_number = |line: &Line| line.cells.iter().any(|cell| is_numeral(cell));
    let Some(header) = lines.iter().position(|line| line.cells.len() == width) else {
        return Ok(());
    };
    let is_word = |cell: &str| cell.starts_with(char::is_alphabetic) && !is_one_of(cell, MISSING);
    let table = &mut lines[header..];
    let mut remarks = table.iter().filter_map(|line| line.cells.get(width - 1));
    if table.len() > 2
        && !has_number(&table[0])
        && remarks.all(|cell| is_word(cell))
        && table[1..].iter().all(|line| {
            line.cells.len() <= width
                && is_numeral(line.cells[(width - 2).min(line.cells.len() - 1)])
        })
    {
        context.notice(table[0].at, "the last column holds words, and is not read");
        for (i, line) in table.iter_mut().enumerate() {
            if let Some(remark) = line.cells.get(width - 1).filter(|_| i > 0) {
                match remark.contains(' ') {
                    true => labels::heed(remark, options.rows, context),
                    false => labels::check(remark, options.rows, context)?,
                }
            }
            line.cells.truncate(width - 1);
        }
    }
    Ok(())
}

/// The first row of numbers. Its first cell may be a label if no row of that width is without one.
fn start_of_data(lines: &[Line], options: &ReadOptions) -> Option<usize> {
    let is_row = |line: &Line, from: usize| {
        let mut cells = line.cells.iter().skip_while(|cell| cell.is_empty()).skip(from).peekable();
        cells.peek().is_some() && cells.all(|cell| is_numeral(cell))
    };
    let bare = lines.iter().position(|line| is_row(line, 0));
    let labelled = lines.last().is_some_and(|last| {
        !is_row(last, 0)
            && is_row(last, 1)
            && bare.is_none_or(|i| lines[i].cells[0].is_empty() || counts_from(&lines[i].cells, 0))
    });
    if !labelled || options.index_column == Some(Absent) {
        return bare;
    }
    let width = lines.last()?.cells.len();
    lines.iter().position(|line| is_row(line, 1) && !is_row(line, 0) && line.cells.len() == width)
}

/// Whether the cells are `first`, `first + 1`, ….
fn counts_from(cells: &[&str], first: usize) -> bool {
    cells.iter().zip(first..).all(|(cell, n)| cell.parse() == Ok(n))
}

struct Table<'a> {
    /// Titles, and last the header if there is one.
    above: Vec<Line<'a>>,
    rows: Vec<Line<'a>>,
    separator: Separator,
    context: Context<'a>,
}

impl<'a> Table<'a> {
    /// Drops the empty columns left of a table that does not start in the corner of its sheet.
    fn drop_margin(&mut self) {
        let margin = |line: &Line| line.cells.iter().take_while(|cell| cell.is_empty()).count();
        let width = self.rows.iter().map(margin).min().unwrap_or(0);
        for line in self.above.iter_mut().chain(&mut self.rows) {
            line.cells.drain(..width.min(margin(line)));
        }
    }

    fn settle_header(&mut self, options: &ReadOptions) -> Parsed<'a, ()> {
        let is_header = match options.header {
            Some(Present) => {
                self.above.last().is_none_or(|line| line.cells.len() + 1 < self.rows[0].cells.len())
            }
            Some(Absent) => {
                let width = self.rows[0].cells.len();
                return self
                    .above
                    .iter()
                    .find(|line| line.cells.len() == width && width > 1)
                    .map_or(Ok(()), |line| Err(not_a_row(line)));
            }
            None => {
                titles::check_slips(&self.above, self.rows[0].cells.len())?;
                self.first_row_numbers_the_columns()?
            }
        };
        if is_header {
            self.above.push(self.rows.remove(0));
        }
        Ok(())
    }

    /// pandas calls unnamed columns `0,1,2`, which is also a point.
    fn first_row_numbers_the_columns(&mut self) -> Parsed<'a, bool> {
        let [first, second, ..] = &self.rows[..] else { return Ok(false) };
        let (names, width, others) = (&first.cells[..], second.cells.len(), &self.rows[1..]);
        let has_gap = names[0].is_empty() && names.len() == width || names.len() + 1 == width;
        if has_gap {
            let names = &names[usize::from(names[0].is_empty())..];
            let index: Vec<_> = others.iter().map(|row| row.cells[0]).collect();
            let counts = counts_from(&index, 0) || counts_from(&index, 1);
            // A filtered frame has gaps in its index; then only a clear header is believed.
            let is_clear = first.cells[0].is_empty() && names.len() > 1 && self.above.is_empty();
            let from_zero = counts_from(names, 0) && (counts || is_clear);
            return Ok(from_zero || counts && is_clear && counts_from(names, 1));
        }
        let is_named = self.above.last().is_some_and(|line| line.cells.len() >= width);
        if is_named || width < 2 || !counts_from(names, 0) || self.separator == Separator::Blanks {
            return Ok(false);
        }
        if others.iter().flat_map(|row| &row.cells).all(|cell| cell.contains(['.', ',', 'e'])) {
            self.context.notice(
                first.at,
                "this row is read as column numbers; pass --header no if it is a point",
            );
            return Ok(true);
        }
        let values = |row: &Line| {
            row.cells
                .iter()
                .map(|c| parse_number(c).ok().filter(Rational::is_integer))
                .collect::<Option<Vec<_>>>()
        };
        let sum = |row: &Line| values(row).map(|row| row.into_iter().sum::<Rational>());
        if others.len() > 1 && self.rows.windows(2).all(|pair| sum(&pair[0]) == sum(&pair[1])) {
            return Ok(false);
        }
        let is_sorted = others.len() > 2 && self.rows.iter().map(values).is_sorted();
        if width > 2 && !is_sorted && self.separator == Separator::Char(',') {
            let cause = "this could be a point or the column numbers of pandas; pass --header no or --header yes";
            return Err(ambiguous(first.at, cause));
        }
        self.context.notice(
            first.at,
            "this row is read as a point; pass --header yes if it numbers the columns",
        );
        Ok(false)
    }

    fn has_index(&mut self, options: &ReadOptions) -> bool {
        let Some(first) = self.rows.first().filter(|row| row.cells.len() > 1) else { return false };
        if let Some(stated) = options.index_column {
            return stated == Present;
        }
        let column: Vec<_> = self.rows.iter().map(|row| row.cells[0]).collect();
        let counts = column.len() > 1 && (counts_from(&column, 0) || counts_from(&column, 1));
        let (width, header) = (first.cells.len(), self.above.last().map(|line| &line.cells[..]));
        let found = match header {
            Some(["", ..]) if header.is_some_and(|names| names.len() == width) => return true,
            _ if column.iter().all(|cell| !is_numeral(cell)) => true,
            Some(names) if names.len() == width => {
                is_one_of(names[0], INDEX_NAMES)
                    || names[0] == "X" && counts && ["x", "V1", "X1", "X0"].contains(&names[1])
            }
            // R's write.table leaves the corner out, and quotes the row names.
            Some(names) if names.len() + 1 == width => {
                let is_prose = self.separator == Separator::Blanks
                    && names
                        .iter()
                        .any(|name| name.len() > 3 && name.chars().all(char::is_alphabetic));
                first.at.starts_with('"') && !first.at.ends_with('"')
                    || counts && width > 2 && !is_prose
            }
            _ => false,
        };
        if found {
            self.context.notice(first.at, "the first column is read as row labels; pass --index-column no if it is a coordinate");
        } else if counts && column.len() > 2 && header.is_none_or(|names| names.len() != width) {
            self.context.notice(first.at, "the first column counts the rows and is read as a coordinate; pass --index-column yes if it is none");
        }
        found
    }
}
