//! A chart as SVG paths and texts. The stylesheet gives each class its look.

use askama::Template;

use crate::scale::{Scale, Spacing};

/// The frame of a chart with two axes.
pub const LEFT: i64 = 44;
pub const RIGHT: i64 = 348;
pub const TOP: i64 = 10;
pub const BOTTOM: i64 = 200;

const LINE: i64 = 16;

#[derive(Template)]
#[template(path = "chart.svg", whitespace = "minimize")]
pub struct Chart {
    title: String,
    width: i64,
    height: i64,
    /// The class and the data of each path, from the bottom up.
    paths: Vec<(String, String)>,
    texts: Vec<Text>,
}

struct Text {
    anchor: Anchor,
    at: (i64, i64),
    words: String,
}

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
    /// In the middle, and read from below.
    Upright,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Disc,
    Triangle,
    Diamond,
}

impl Chart {
    pub fn new(title: String, width: i64, height: i64) -> Self {
        Self { title, width, height, paths: Vec::new(), texts: Vec::new() }
    }

    pub fn with_axes(title: String, across: (&str, &Scale), upward: (&str, &Scale)) -> Self {
        let label = |(name, scale): (&str, &Scale)| match scale.spacing {
            Spacing::Linear => name.into(),
            Spacing::Logarithmic => format!("{name} (log scale)"),
        };
        let mut chart = Self::new(title, RIGHT + 12, BOTTOM + 36);
        let (xs, ys) = (across.1.ticks(), upward.1.ticks());
        chart.path("rules", ys.iter().map(|y| format!("M{LEFT} {}H{RIGHT}", y.at)).collect());
        let ticks: String = xs.iter().map(|x| format!("M{} {BOTTOM}v3", x.at)).collect();
        chart.path("axes", format!("M{LEFT} {TOP}V{BOTTOM}H{RIGHT}{ticks}"));
        ys.into_iter().for_each(|y| chart.text(Anchor::End, (LEFT - 4, y.at), y.label));
        xs.into_iter().for_each(|x| chart.text(Anchor::Middle, (x.at, BOTTOM + 11), x.label));
        chart.text(Anchor::Middle, ((LEFT + RIGHT) / 2, BOTTOM + 26), label(across));
        chart.text(Anchor::Upright, (8, (TOP + BOTTOM) / 2), label(upward));
        chart
    }

    pub fn path(&mut self, class: &str, data: String) {
        self.paths.push((class.into(), data));
    }

    /// `at` is halfway up the letters.
    pub fn text(&mut self, anchor: Anchor, at: (i64, i64), words: String) {
        self.texts.push(Text { anchor, at, words });
    }

    /// Adds a legend below the chart, so that a saved chart has it too. Each entry draws its sample around a point.
    pub fn legend<T>(
        &mut self,
        entries: impl IntoIterator<Item = (T, String)>,
        sample: impl Fn(&mut Self, T, (i64, i64)),
    ) {
        let mut x = self.width;
        for (entry, words) in entries {
            let width = 34 + 6 * words.chars().count() as i64;
            if x + width > self.width {
                (x, self.height) = (8, self.height + LINE);
            }
            let y = self.height - LINE / 2;
            sample(self, entry, (x + 10, y));
            self.text(Anchor::Start, (x + 24, y), words);
            x += width;
        }
    }
}

impl Anchor {
    fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Middle | Self::Upright => "middle",
            Self::End => "end",
        }
    }
}

impl Mark {
    pub fn outline(self, (x, y): (i64, i64), r: i64) -> String {
        let top = format!("M{x} {}", y - r);
        match self {
            Self::Disc => format!("{top}a{r} {r} 0 1 0 .1 0z"),
            Self::Triangle => format!("{top}l{r} {}h-{}z", 2 * r - 1, 2 * r),
            Self::Diamond => format!("{top}l{r} {r}-{r} {r}-{r}-{r}z"),
        }
    }
}
