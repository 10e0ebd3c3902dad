//! Parsers for the values of options.

use std::num::NonZeroUsize;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use wrtwist::Integer;
use wrtwist::backends::Backend;

use crate::dispatch::{Big, Choice};

pub fn choice() -> impl TypedValueParser<Value = Choice> {
    let names = ["auto"].into_iter().chain(Backend::ALL.iter().map(|backend| backend.name()));
    PossibleValuesParser::new(names)
        .map(|name| Backend::named(&name).map_or(Choice::Auto, Choice::Named))
}

/// A positive count: `1000000`, `1_000_000`, `10^6` or `1e6`. Past 2⁶³ it makes no difference.
pub fn count(text: &str) -> Result<u64, String> {
    let text = text.replace('_', "").replace(['e', 'E'], "*10^");
    let value: Big = wrtwist::parse::integer(&text).map_err(|error| error.to_string())?;
    if value < Integer::one() {
        return Err("it must be at least 1".into());
    }
    Ok(value.to_i64().map_or(u64::MAX, i64::unsigned_abs))
}

/// A [`count`] of things to keep.
pub fn length(text: &str) -> Result<NonZeroUsize, String> {
    count(text).map(|count| {
        usize::try_from(count).ok().and_then(NonZeroUsize::new).unwrap_or(NonZeroUsize::MAX)
    })
}

pub fn shard(text: &str) -> Result<(u64, u64), String> {
    let parts =
        text.split_once('/').and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
    parts
        .filter(|(i, n)| (1..=*n).contains(i))
        .ok_or_else(|| "write I/N with 1 ≤ I ≤ N, as in 3/16".into())
}

pub fn encoding(name: &str) -> Result<&'static encoding_rs::Encoding, String> {
    let name = name.to_ascii_lowercase();
    let label = match name.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        other => other,
    };
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| "no such encoding is known".into())
}
