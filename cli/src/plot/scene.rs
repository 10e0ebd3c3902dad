//! What a picture of one ideal shows: every twist in floats, and a few exactly.

use std::collections::BTreeMap;

use wrtwist::{Alpha4, Fraction, Geometry, Ideal, Job, Summary};

use crate::args::Plot;
use crate::dispatch::Big;
use crate::failure::Outcome;
use crate::progress::Bar;
use crate::render::{count, field_name, shortened};

/// A real field can have millions of twists in a period. More than this would be a smear.
const MOST_OF_A_PERIOD: usize = 1000;

/// The colours of Okabe and Ito, which colour-blind readers can tell apart.
pub const PALETTE: [&str; 7] =
    ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"];

pub struct Peak {
    pub geometry: Geometry,
    pub class: usize,
}

pub struct Scene {
    pub summary: Summary<Big>,
    /// By increasing α.
    pub peaks: Vec<Peak>,
    /// The indices of the peaks in the gallery, increasing.
    pub chosen: Vec<usize>,
    /// |cos θ| by class: of each chosen peak, and of all if the palette has a colour for each.
    pub cosines: BTreeMap<usize, Fraction<Big>>,
    /// The chosen peak that is at α = 1 exactly, if any is.
    pub untwisted: Option<usize>,
    pub max_panels: usize,
}

impl Scene {
    pub fn new(args: &Plot, ideal: Ideal<Big>) -> Outcome<Self> {
        let bar = Bar::new("steps");
        let job = bar.watch(args.max_steps.into_iter().fold(Job::new(), Job::max_steps));
        let stream = job.stream(&ideal);
        bar.clear();
        let stream = stream?;
        let summary = stream.summary().clone();
        let most = if summary.period.is_some() { MOST_OF_A_PERIOD } else { usize::MAX };
        let peaks: Vec<_> = stream
            .take(most)
            .map(|twist| Peak { geometry: twist.geometry(), class: twist.class() })
            .collect();
        let chosen = choose(&peaks, args.max_panels);
        let mut scene = Self {
            summary,
            peaks,
            chosen,
            cosines: BTreeMap::new(),
            untwisted: None,
            max_panels: args.max_panels,
        };

        // A second pass, since the exact twists of a large ideal are too long to keep them all.
        for (index, twist) in job.stream(&ideal)?.take(most).enumerate() {
            if scene.chosen.binary_search(&index).is_ok() {
                let twist = twist.evaluate();
                let at_one = match &twist.alpha4 {
                    Some(Alpha4::Rational(alpha4)) => alpha4.numerator() == alpha4.denominator(),
                    // A real field's period starts at α = 1.
                    _ => index == 0 && scene.summary.well_rounded,
                };
                scene.untwisted = scene.untwisted.or(at_one.then_some(index));
                scene.cosines.insert(twist.class, twist.cos);
            } else if scene.has_palette() {
                scene.cosines.entry(twist.class()).or_insert_with(|| twist.evaluate().cos);
            }
        }
        Ok(scene)
    }

    pub fn is_whole(&self) -> bool {
        self.peaks.len() == self.summary.twist_count
    }

    /// The peaks to number, as far as there is room: those in the gallery, then all if they are few.
    pub fn numbered(&self) -> impl Iterator<Item = usize> {
        let few = if self.peaks.len() <= 20 { self.peaks.len() } else { 0 };
        self.chosen.iter().copied().chain((0..few).filter(|index| !self.chosen.contains(index)))
    }

    pub fn has_palette(&self) -> bool {
        self.summary.class_count <= PALETTE.len()
    }

    pub fn colour(&self, class: usize, cos: f64) -> String {
        if self.has_palette() { PALETTE[class].into() } else { graded(cos) }
    }

    /// The peaks next to this one, as (ln α, peak). A whole period wraps round.
    pub fn neighbours(&self, index: usize) -> [Option<(f64, &Peak)>; 2] {
        let period =
            self.summary.period.as_ref().filter(|_| self.is_whole()).map(|period| period.regulator);
        let shifted = |index: usize, by: f64| {
            self.peaks.get(index).map(|peak| (peak.geometry.log_alpha + by, peak))
        };
        [
            index.checked_sub(1).map_or_else(
                || shifted(self.peaks.len() - 1, -period?),
                |before| shifted(before, 0.0),
            ),
            shifted(index + 1, 0.0).or_else(|| shifted(0, period?)),
        ]
    }

    pub fn title(&self) -> String {
        let (basis, t) = (self.summary.ideal.to_string(), self.summary.ideal.t());
        if basis.chars().count() <= 56 {
            return format!("Well-rounded twists of {basis}");
        }
        format!("Well-rounded twists of an ideal with t = {}", shortened(t))
    }

    pub fn subtitle(&self) -> String {
        let summary = &self.summary;
        let counts = format!(
            "{} in {}",
            count(summary.twist_count as u64, "twist"),
            count(summary.class_count as u64, "class")
        );
        let finding = match &summary.period {
            _ if summary.continuum.is_some() => {
                "a continuum of twists, hexagonal at both ends".into()
            }
            Some(period) => format!("{counts} for 1 ≤ α < ε, where ln ε ≈ {:.4}", period.regulator),
            None => counts,
        };
        let part = if self.is_whole() {
            String::new()
        } else {
            format!(" The first {} are drawn.", self.peaks.len())
        };
        format!("In {}: {finding}.{part}", field_name(summary.ideal.order()))
    }
}

/// Viridis, which is ordered in lightness, and so serves colour-blind readers too. Its palest end is
/// left off, to show against white.
pub fn graded(cos: f64) -> String {
    format!("#{:x}", colorous::VIRIDIS.eval_continuous(1.85 * cos))
}

/// How [`choose`] picks, in its order.
pub const CHOICE: [&str; 3] = ["the densest", "the nearest to α = 1", "others evenly spaced"];

fn choose(peaks: &[Peak], most: usize) -> Vec<usize> {
    let (all, last) = (0..peaks.len(), peaks.len() - 1);
    if peaks.len() <= most {
        return all.collect();
    }
    let distance = |index: &usize| peaks[*index].geometry.log_alpha.abs();
    let densest = all.clone().rev().max_by_key(|&index| peaks[index].class);
    let nearest = all.min_by(|a, b| distance(a).total_cmp(&distance(b)));
    let spaced = |number: usize| (0..number).map(move |k| k * last / (number.max(2) - 1));
    let mut chosen = std::collections::BTreeSet::new();
    // The last round alone has enough distinct indices, whatever the earlier ones repeated.
    for index in
        densest.into_iter().chain(nearest).chain(spaced(most.saturating_sub(2))).chain(spaced(most))
    {
        if chosen.len() < most {
            chosen.insert(index);
        }
    }
    chosen.into_iter().collect()
}
